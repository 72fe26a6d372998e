// Methods have no entries that state their effects, so these tests hold the analyser's lists to the library.
import { expect, test } from 'vitest';
import { library } from '../../lang/src/sonic/library.ts';
import { isMutator, REFLECTIVE } from '../src/reading/names.ts';
import { played } from './harness.ts';

const methodsOf = (...classes) =>
  [...library.methods].flatMap(([cls, table]) =>
    classes.includes(cls.name) && !cls.isSingleton ? [...table.keys()] : [],
  );

test.each([
  ['Array', '[3, 1, nil, [2], 1]'],
  ['Hash', '{ 0 => 1, 1 => nil }'],
  ['String', '" aB1 ".dup'],
])('every method that changes a %s is known to', (cls, literal) => {
  const names = methodsOf(cls, 'Enumerable', 'Object', 'Kernel').filter((name) => !/^(cycle|loop)$/.test(name));
  const changes = (name) => {
    const source = `[[], [0], [0, 7], ["a"], ["a", "b"], [[9]], [{ 5 => 5 }]].product([true, false]).each do |args, answer|
      value = ${literal}
      before = value.inspect
      (value.send(:"${name}", *args) { answer }) rescue nil
      puts 1 if value.inspect != before
    end`;
    return played(source, 1).some(({ kind }) => kind === 'print');
  };
  const mutators = names.filter(changes);
  expect(mutators.length).toBeGreaterThan(3);
  expect(mutators.filter((name) => !isMutator(name))).toEqual([]);
});

/** They neither run nor change code or variables by name. A new method of these classes goes here, or in REFLECTIVE. */
const PLAIN = `initialize == equal? === != !~ ! eql? <=> hash object_id __id__ class singleton_class is_a? kind_of?
  instance_of? nil? respond_to? methods public_methods itself then yield_self tap dup clone freeze frozen? to_s inspect
  instance_variables instance_variable_get instance_variable_defined? extend to_enum enum_for ring tick look new
  superclass name <= include? < >= > ancestors instance_methods method_defined? attr_reader attr attr_writer
  attr_accessor public protected private module_function private_class_method private_constant include prepend constants
  const_defined? const_get method_missing`.split(/\s+/);

test('every method of all objects, and of classes, has been judged', () => {
  const names = methodsOf('BasicObject', 'Object', 'Kernel', 'Module', 'Class');
  expect(names.filter((name) => !REFLECTIVE.has(name) && !PLAIN.includes(name)).join(' ')).toBe('');
});
