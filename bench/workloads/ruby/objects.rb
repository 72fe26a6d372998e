# Small objects: making them, their accessors, and case.
class Voice
  attr_reader :pitch, :length

  def initialize(pitch, length)
    @pitch = pitch
    @length = length
  end

  def up(step)
    Voice.new(@pitch + step, @length)
  end

  def register
    case @pitch % 3
    when 0 then :low
    when 1 then :middle
    else :high
    end
  end
end

voice = Voice.new(0, 1)
total = 0
400_000.times do |i|
  voice = voice.up(i % 5)
  total += voice.length if voice.register == :low
end
total + voice.pitch
