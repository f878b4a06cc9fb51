package grouplasso.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The smallest xlsx file around any XML, so that faults reach the sheet instead of stopping at the zip's checksum. */
public final class Workbooks {
    public static final String SHEET = "xl/sheet.xml";

    private Workbooks() {}

    public static byte[] of(String rows, String sharedStrings) {
        return zip(parts(rows, sharedStrings));
    }

    /** Style 1 is a date. */
    public static Map<String, String> parts(String rows, String sharedStrings) {
        return new TreeMap<>(Map.of(
                "_rels/.rels",
                "<Relationships><Relationship Id='1' Type='/officeDocument' Target='xl/book.xml'/></Relationships>",
                "xl/_rels/book.xml.rels",
                """
                <Relationships><Relationship Id='1' Type='/worksheet' Target='sheet.xml'/>
                <Relationship Id='2' Type='/sharedStrings' Target='/xl/strings.xml'/>
                <Relationship Id='3' Type='/styles' Target='../xl/styles.xml'/></Relationships>""",
                "xl/book.xml",
                "<workbook><workbookPr date1904='1'/><sheets><sheet name='Data' id='1'/></sheets></workbook>",
                "xl/styles.xml",
                """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>""",
                "xl/strings.xml",
                "<sst>" + sharedStrings + "</sst>",
                SHEET,
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
