# while loops over whole numbers: a sieve, and Collatz chains.
limit = 500_000
prime = Array.new(limit + 1, true)
i = 2
while i * i <= limit
  if prime[i]
    j = i * i
    while j <= limit
      prime[j] = false
      j += i
    end
  end
  i += 1
end

steps = 0
start = 1
while start < 30_000
  n = start
  until n == 1
    n = n % 2 == 0 ? n / 2 : 3 * n + 1
    steps += 1
  end
  start += 1
end
prime.count(true) + steps
