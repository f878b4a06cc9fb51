package grouplasso.table;

import static grouplasso.table.TableException.Kind.AMBIGUOUS;
import static grouplasso.table.TableException.Kind.MALFORMED;
import static grouplasso.table.TableException.Kind.UNSUITABLE;
import static grouplasso.table.Tables.assertRefused;
import static grouplasso.table.Tables.read;
import static grouplasso.table.Tables.show;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'columns':['y','k','on'],'rows':[[1.234,'a',true],[null,'b',false]]}",
                "{'name':'n','tags':[{}],'rows':[[1.234,'a',1],[NaN,'b',0]],'meta':{'a':[1]},'columns':['y','k','on']}",
                "{'columns':['y','k','on'],'index':[0,1],'data':[[1.234,'a',true],[null,'b',false]]}",
                "[{'y':1.234,'k':'a','on':true},{'on':false,'k':'b'}]",
                "\uFEFF // exported\n[{'y':'1.234','k':' a','on':'TRUE'},{'y':'NA','k':'b','on':0},]",
                "{'data':[{'y':1234e-3,'k':'a','on':true},{'y':'','k':'b','on':false}]}",
                "{'y':1.234,'k':'a','on':true}\r\n\n{'y':null,'k':'b','on':false}\n",
                "{'y':[1.234,null],'k':['a','b'],'on':[true,false]}",
                "[['y','k','on'],[1.234,'a',true],[null,'b',false]]"
            })
    void everyShapeGivesTheSameTable(String text) {
        assertThat(show(json(text))).isEqualTo("y=[1.234, NA] k=['a', 'b'] on=[1, 0]");
    }

    @Test
    void oneObjectIsOneRowAndSeveralAreJsonLines() {
        assertThat(show(json("{'a':1}"))).isEqualTo("a=[1]");
        ReadResult lines = json("{'a':1}\n{'b':2}\n");
        assertThat(show(lines)).isEqualTo("a=[1, NA] b=[NA, 2]");
        assertThat(lines.dialect().format()).isEqualTo("jsonl");
    }

    @Test
    void unnamedColumnsAreNumbered() {
        assertThat(show(json("[[1,2],[3,4]]"))).isEqualTo("x0=[1, 3] x1=[2, 4]");
    }

    @Test
    void aJsonNumberHasADecimalPointWhateverTheOptionSays() {
        assertThat(show(json("[{'a':1.234,'b':'1.234'}]", "decimal=comma"))).isEqualTo("a=[1.234] b=[1234]");
    }

    @Test
    void aBracketedHeaderIsNotJson() {
        assertThat(show(read("[id],y\n1,2\n"))).isEqualTo("[id]=[1] y=[2]");
    }

    @Test
    void faultsAreNamedByTheirPlace() {
        assertRefused(() -> json("[{'a':1},\n{'a':"), MALFORMED, "line 2");
        assertRefused(() -> json("[{'a':1}] []"), MALFORMED, "goes on");
        assertRefused(() -> json("[{'a':1},{'a':1,'a':2}]"), MALFORMED, "row 2", "twice");
        assertRefused(() -> json("{'columns':['a','b'],'rows':[[1,2],[3]]}"), MALFORMED, "row 2", "columns");
        assertRefused(() -> json("{'rows':[[1,2]],'columns':['a']}"), MALFORMED, "columns");
        assertRefused(() -> json("{'a':[1,2],'b':[3]}"), MALFORMED, "'b'");
        assertRefused(() -> json("[{'a':1},{'a':[2]}]"), UNSUITABLE, "row 2", "'a'");
        assertRefused(() -> json("{'a':{'0':1}}"), UNSUITABLE, "orient");
        assertRefused(() -> json("[{'a':1},[2]]"), UNSUITABLE, "row 2");
        assertRefused(() -> json("[{'a':1},{'a':1e999}]"), AMBIGUOUS, "row 2", "finite");
    }

    @Test
    void textThatCannotBeStoredIsReplaced() {
        assertThat(show(json("[{'a':'x\\ud800y\\u0000z'}]"))).isEqualTo("a=['x\uFFFDy\uFFFDz']");
    }

    private static ReadResult json(String text, String... options) {
        return read(text.replace('\'', '"'), options);
    }
}
