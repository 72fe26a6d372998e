# Recursive calls, by def and by define_method.
def fib(n)
  n < 2 ? n : fib(n - 1) + fib(n - 2)
end

define_method :hanoi do |n|
  n == 0 ? 0 : hanoi(n - 1) + 1 + hanoi(n - 1)
end

fib(29) + hanoi(19)
