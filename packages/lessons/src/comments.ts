/** A lesson's or a shelf piece's code for one reader. Each comment in it stands on its own line, and is a `phrase`. */
export const withCommentsSaid = (code: string, say: (english: string) => string): string =>
  code.replace(/^( *# )(.+)$/gm, (_, mark: string, comment: string) => mark + say(comment).replace(/\s+/g, ' '));
