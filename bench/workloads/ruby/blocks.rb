# times, each, map, select, inject and yield.
def twice
  yield
  yield
end

total = 0
1_000_000.times { |i| total += i & 7 }
notes = (1..1000).to_a
200.times do
  total += notes.map { |n| n * 3 }.select(&:even?).inject { |sum, n| sum + n }
  notes.each_with_index { |n, i| total += n - i }
  notes.each { |n| twice { total += n } }
  total += notes.each_cons(2).count { |a, b| b > a }
end
total
