package grouplasso.table;

import static grouplasso.table.TableException.Kind.MALFORMED;
import static grouplasso.table.TableException.Kind.TOO_LARGE;
import static grouplasso.table.Tables.assertRefused;
import static grouplasso.table.Tables.lines;
import static grouplasso.table.Tables.read;
import static grouplasso.table.Tables.show;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
    @Test
    void featuresAreNamedByIndexAndStaySparse() {
        Table table = read("# a \"comment\n-1\n+1 3:1.234 1:-2 # more\r\n\n2\t1:nan 4:0 \n")
                .table();
        assertThat(show(table)).isEqualTo("label=[-1, 1, 2] x1=[0, -2, NA] x2=[0, 0, 0] x3=[0, 1.234, 0] x4=[0, 0, 0]");
        assertThat(((Column.Sparse) table.column("x1").orElseThrow()).rows()).containsExactly(1, 2);
    }

    @Test
    void indexZeroQueriesAndUnlabelledRowsAreRead() {
        assertThat(show(read("1 qid:7 0:5 1:6\n"))).isEqualTo("label=[1] qid=[7] x0=[5] x1=[6]");
        assertThat(show(read("1:5 2:6\n2:7\n"))).isEqualTo("x1=[5, 0] x2=[6, 7]");
        assertThat(show(read("1 1:2\n2\n", "categorical=label,x1"))).isEqualTo("label=['1', '2'] x1=['2', '0']");
    }

    @Test
    void onlyHereIsAnAbsentFeatureZero() {
        Table table = read("1 2:5\n").table();
        assertThat(table.columnOrZeros("x900").orElseThrow().cell(0)).isEqualTo(0.0);
        assertThat(table.columnOrZeros("age")).isEmpty();
        assertThat(read("x1\n5\n").table().columnOrZeros("x900")).isEmpty();
    }

    @Test
    void timesOfDayAreNotPairs() {
        assertThat(read("1,2024-01-01 12:30\n2,2024-01-02 13:30\n").dialect().format())
                .isEqualTo("csv");
        assertThat(read("1 12:30:00\n2 13:30:00\n").dialect().format()).isEqualTo("csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2:1 2:3", "1 2:abc", "1 2:", "1 -2:1", "1 5", "1,200 1:1", "1 1:inf", "cat 1:1"})
    void aFaultIsNamedByItsLine(String second) {
        assertRefused(() -> read("1 1:1\n" + second), MALFORMED, "line 2");
    }

    @Test
    void aHugeIndexIsRefusedAtOnce() {
        assertRefused(() -> read("1 2000000000:1\n"), TOO_LARGE, "line 1", "columns");
        assertRefused(() -> read("1 99999999999999999999999:1\n"), TOO_LARGE, "columns");
    }

    @Test
    void aWideTableIsSmallAndItsPreviewIsAWindow() {
        Table table = read(lines(2000, row -> "1 " + (50 * row + 50) + ":2")).table();
        assertThat(table.columns()).hasSize(100_001);
        assertThat(table.heapBytes()).isLessThan(20 << 20);
        assertThat(table.preview(1998, 9, 99_999, Integer.MAX_VALUE)).hasToString("[[0.0, 0.0], [0.0, 2.0]]");
    }
}
