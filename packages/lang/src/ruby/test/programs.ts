import fc from 'fast-check';

/** Valid programs that nest every kind of jump, block and assignment, and print as they go. All of them end. */
export function randomPrograms(seed: number, count: number): string[] {
  return fc
    .sample(fc.array(fc.nat(9999), { minLength: 400, maxLength: 400 }), { seed, numRuns: count, unbiased: true })
    .map((dice) => {
      let thrown = 0;
      const pick = <T>(...options: T[]): T => options[dice[thrown++ % dice.length]! % options.length]!;
      const variable = () => pick('a', 'b', 'c', 'a', 'b', '@d', '$e', 'l[0]', 'h[:k]');

      function number(depth: number, jumps: string[]): string {
        if (depth <= 0) return pick(variable(), variable(), pick('0', '1', '2', '-3', '7', '2.5', '4294967296'));
        const n = () => number(depth - pick(1, 1, 2), jumps);
        const inner = (...more: string[]) => body(depth - 1, more);
        const test = () =>
          pick(
            () => `${n()} ${pick('<', '>=', '==', '!=')} ${n()}`,
            () => `!(${n()} > 1 ${pick('&&', '||')} ${n()} < 3)`,
          )();
        const outward = jumps.filter((jump) => jump === 'return');
        return pick(
          () => `(${n()} ${pick('+', '-', '*', '/', '%')} ${n()})`,
          () => `(${variable()} ${pick('=', '+=', '-=', '||=', '&&=')} ${n()})`,
          () => `(${pick('a, b', 'b, l[0]', 'c, @d')} = ${n()}, ${n()}; a)`,
          () => `(${test()} ? ${n()} : ${n()})`,
          () => `p(${n()})`,
          () => `wait(${n()})`,
          () => `[${n()}, *[${n()}], ${n()}].${pick('sum', 'max', 'first', 'sort.last')}`,
          () => `"#{${n()}}#{${n()}}".size`,
          () => `(case ${n()} when 0, 1 then ${n()} when Float then ${n()} else ${n()} end)`,
          () => `(case [${n()}, ${n()}]; in [0 | 1, c] then c; in [Integer => b, *] if ${test()} then b; else 5 end)`,
          () =>
            `(begin; ${body(depth - 1, jumps)}; rescue ${pick('', 'ZeroDivisionError')}; ${body(depth - 1, jumps)}; end)`,
          () => `(begin; ${body(depth - 1, jumps)}; ensure; ${body(depth - 1, jumps)}; end)`,
          () =>
            `(${pick('2.times', '[1, 2].each', '(1..2).each_with_index', 'twice')} { |${pick('', 'a', 'x', 'b, c')}| a ||= 0; b ||= 0; c ||= 0; ${inner('break', 'next', ...outward)} }; b)`,
          () =>
            `[1, 2].${pick('sum', 'inject', 'min_by')} { |${pick('a', 'x', 'b')}| ${inner('break', 'next', ...outward)} }`,
          () => `(i${depth} = 0; while (i${depth} += 1) < 3 do ${inner('break', 'next', ...outward)} end || 0)`,
          () => `(for x in 1..2 do ${inner('break', 'next', ...outward)} end; c)`,
          () => `->(a, b = ${pick('a', '2')}) { ${inner('next', 'return')} }.(${n()})`,
          () => `catch(:out) { ${inner('next', 'throw :out,', ...outward)} }`,
        )();
      }

      function body(depth: number, jumps: string[]): string {
        const statement = () => {
          const jump = pick('', '', 'raise', ...jumps, ...jumps);
          if (!jump) return `p(${number(depth, jumps)})`;
          return `${jump} ${jump === 'raise' ? '"x"' : number(0, [])} if ${number(depth - 1, jumps)} > 1`;
        };
        return `${statement()}; ${statement()}; ${number(depth, jumps)}`;
      }

      const start = 'a, b, c, @d, $e, l, h = 1, 2, 0, 3, 1, [2], {k: 0}';
      const guarded = () => `p((begin; ${body(3, ['return'])}; rescue => error; error.class; end))`;
      return `def twice = (yield 1, 2; yield 0, 3)\ndef main\n${start}\n${guarded()}\n${guarded()}\n[a, b, c, @d, $e, l, h]\nend\np main\n`;
    });
}
