/**
 * Named, typed columns ({@link grouplasso.table.Table}), their stored form ({@link grouplasso.table.TableCodec}) and
 * their readers. A file passes through four stages, which share one {@code Reading}:
 *
 * <ol>
 *   <li>Bytes: {@link grouplasso.table.TableReader} unzips ({@code Upload}), decodes ({@code TextDecoder}) and picks a
 *       reader ({@code FormatGuess}). {@code NpyReader} and {@code LibsvmReader} hold only numbers, and end here.
 *   <li>Rows: {@code DelimitedRows}, {@code SheetRows} or {@code JsonRows} fill one {@code Row} after another.
 *   <li>Layout: for text and sheets, {@code GridReader} and {@code HeaderSearch} part the table from titles and notes.
 *   <li>Columns: {@code TableBuilder} keeps a {@code ColumnDraft} for each, and only after the last row decides its type
 *       ({@code ColumnTyping}) and its decimal mark ({@code DecimalMarks}).
 * </ol>
 */
@NullMarked
package grouplasso.table;

import org.jspecify.annotations.NullMarked;
