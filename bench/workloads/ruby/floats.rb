# The Mandelbrot set, and a sum of sines.
inside = 0
200.times do |row|
  200.times do |column|
    cx = column / 100.0 - 1.5
    cy = row / 100.0 - 1.0
    x = y = 0.0
    n = 0
    while n < 80 && x * x + y * y < 4.0
      x, y = x * x - y * y + cx, 2.0 * x * y + cy
      n += 1
    end
    inside += 1 if n == 80
  end
end

wave = 0.0
300_000.times { |i| wave += Math.sin(i * 0.01).abs }
inside + wave.round
