/** On one line, and without the unseen marks that set a direction. */
const asComment = (words: string): string => words.replace(/[\u2066-\u2069]/g, '').replace(/\s+/g, ' ');

/** A lesson's or a shelf piece's code for one reader. Each comment in it stands on its own line, and is a `phrase`. */
export const withCommentsSaid = (code: string, say: (english: string) => string): string =>
  code.replace(/^( *# )(.+)$/gm, (_, mark: string, comment: string) => mark + asComment(say(comment)));
