# A Markov chain in hashes, with sorting and grouping.
seed = 1
tune = Array.new(100_000) { (seed = (seed * 1_103_515_245 + 12_345) % 2_147_483_648) / 65_536 % 24 + 48 }
chain = Hash.new { |hash, key| hash[key] = Hash.new(0) }
tune.each_cons(3) { |a, b, c| chain[[a, b]][c] += 1 }
counts = Hash.new(0)
3.times { tune.each { |n| counts[n % 12] += 1 } }
ranked = tune.each_slice(4).sort_by { |bar| bar.sum * 1000 + bar.first }
chain.size + counts.values.max + ranked.last.sum + tune.group_by { |n| n / 12 }.size + tune.sort.uniq.size
