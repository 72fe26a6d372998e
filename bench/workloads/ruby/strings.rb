# An L-system, interpolation, splitting and patterns.
rules = { "a" => "ab", "b" => "ac", "c" => "a" }
word = "a"
19.times { word = word.chars.map { |letter| rules[letter] }.join }

names = (0...60_000).map { |i| "#{%w[c d e f g a b][i % 7]}#{i % 5 + 2}" }
phrase = names.join(" ")
high = phrase.split(" ").count { |name| name =~ /[a-g][5-6]/ }
text = +""
names.each { |name| text << name.upcase }
word.size + high + text.size + phrase.gsub(/\d/) { |digit| (digit.to_i + 1).to_s }.size
