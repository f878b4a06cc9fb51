package grouplasso.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    @Test
    void formulasStayText() throws IOException {
        assertThat(written("=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "a;=1"))
                .isEqualTo("'=1+1,'+A1,'-A1,'@SUM(A1),' =1,a;'=1");
    }

    @Test
    void numbersAndOrdinaryTextAreUntouched() throws IOException {
        assertThat(written(-1.5, -2, "-1", "race=white", "a,\"b\"", null, Double.NaN))
                .isEqualTo("-1.5,-2,-1,race=white,\"a,\"\"b\"\"\",,");
    }

    private static String written(Object... cells) throws IOException {
        StringWriter out = new StringWriter();
        try (CsvWriter csv = new CsvWriter(out)) {
            csv.row(cells);
        }
        return out.toString().stripTrailing();
    }
}
