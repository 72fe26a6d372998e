import writeExcelFile from 'write-excel-file/universal';

const COLUMN_WIDTH = 22;

/** A sheet of text, whose first row and column stay in view. Each cell is typed as text, so none can be a formula. */
export async function toXlsx(rows: string[][]): Promise<Buffer> {
  const cells = rows.map((row, index) =>
    row.map((value) => ({ value, type: String, fontWeight: index === 0 ? ('bold' as const) : undefined })),
  );
  const columns = rows[0]?.map(() => ({ width: COLUMN_WIDTH }));
  const file = await writeExcelFile(cells, { columns, stickyRowsCount: 1, stickyColumnsCount: 1 }).toBlob();
  return Buffer.from(await file.arrayBuffer());
}
