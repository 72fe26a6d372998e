import { Signer } from '@fastify/cookie';
import { msg } from '@tutti/words';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../base/errors/refusal.ts';

const LASTS_SECONDS = 15 * 60;
const PATH = '/api/school-sign-in';

/** Carries a value from one step of a sign-in to the next, on any server. It is signed, so a browser cannot change it. */
export class ShortCookie<Value> {
  private readonly signer: Signer;

  constructor(
    private readonly name: string,
    secret: string,
  ) {
    this.signer = new Signer(`${name} ${secret}`);
  }

  set(reply: FastifyReply, value: Value): void {
    const text = Buffer.from(JSON.stringify({ value, until: Date.now() + 1000 * LASTS_SECONDS })).toString('base64url');
    reply.setCookie(this.name, this.signer.sign(text), {
      path: PATH,
      maxAge: LASTS_SECONDS,
      httpOnly: true,
      sameSite: 'lax',
      secure: 'auto',
    });
  }

  read({ cookies }: FastifyRequest): Value {
    const { value: text } = this.signer.unsign(cookies[this.name] ?? '');
    const held = text
      ? (JSON.parse(Buffer.from(text, 'base64url').toString()) as { value: Value; until: number })
      : undefined;
    if (!held || held.until < Date.now())
      throw new Refusal(
        410,
        'school-sign-in-expired',
        msg('That took too long, or began in another browser. Start again.'),
      );
    return held.value;
  }

  clear(reply: FastifyReply): void {
    reply.clearCookie(this.name, { path: PATH });
  }
}
