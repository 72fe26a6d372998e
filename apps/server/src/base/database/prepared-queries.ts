// PGlite's own `query` parses and plans every time, in five exchanges with Postgres. This keeps the plan, and needs one.
import { parse, protocol, type PGlite, type Results } from '@electric-sql/pglite';

const { serialize } = protocol;

const STATEMENTS_KEPT = 200;
/** A plan suits the sizes that its tables had, so it is made again now and then. */
const USES = 300;
/** A longer one lists many rows, and seldom comes twice. */
const LONGEST_SQL = 4000;

interface Statement {
  name: string;
  /** Postgres's numbers for its parameters' types. */
  types: number[];
  usesLeft: number;
}

export class PreparedQueries {
  /** By their SQL, the least lately used first. */
  private readonly statements = new Map<string, Statement>();
  /** Postgres is told of these with the next statement that is prepared. */
  private dropped: Statement[] = [];
  private made = 0;

  constructor(private readonly db: PGlite) {}

  async query(sql: string, parameters: unknown[]): Promise<Results | undefined> {
    const { db } = this;
    if (sql.length > LONGEST_SQL) return db.query(sql, parameters);
    const { name, types } = await this.statementFor(sql);
    const values = parameters.map((value, index) => {
      if (value === null || value === undefined) return null;
      return (db.serializers[types[index]!] ?? String)(value);
    });
    const replies = await this.exchange(
      serialize.bind({ statement: name, values }),
      serialize.describe({ type: 'P' }),
      serialize.execute({}),
    );
    return parse.parseResults(replies, db.parsers)[0];
  }

  /** For after a change to the tables, which may change the columns that a statement gives. */
  forget(): void {
    this.dropped.push(...this.statements.values());
    this.statements.clear();
  }

  private async statementFor(sql: string): Promise<Statement> {
    const { statements } = this;
    const statement = statements.get(sql) ?? (await this.prepare(sql));
    statements.delete(sql);
    if (--statement.usesLeft > 0) statements.set(sql, statement);
    else this.dropped.push(statement);
    for (const [oldSql, old] of statements) {
      if (statements.size <= STATEMENTS_KEPT) break;
      statements.delete(oldSql);
      this.dropped.push(old);
    }
    return statement;
  }

  private async prepare(sql: string): Promise<Statement> {
    const name = `s${++this.made}`;
    const closes = this.dropped.map((old) => serialize.close({ type: 'S', name: old.name }));
    this.dropped = [];
    const replies = await this.exchange(
      ...closes,
      serialize.parse({ name, text: sql }),
      serialize.describe({ type: 'S', name }),
    );
    return { name, types: parse.parseDescribeStatementResults(replies), usesLeft: USES };
  }

  /** It rejects with Postgres's first error, and leaves the connection ready for more. */
  private exchange(...messages: Uint8Array[]): ReturnType<PGlite['execProtocolStream']> {
    return this.db.execProtocolStream(Buffer.concat([...messages, serialize.sync()]), { syncToFs: false });
  }
}
