package grouplasso.platform.budget;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThreadBudgetTest {
    @Test
    void aWishGetsWhatIsFreeAndAtLeastOne() {
        ThreadBudget budget = new ThreadBudget(8);
        ThreadBudget.Grant first = budget.take(6);
        assertThat(first.threads()).isEqualTo(6);
        assertThat(budget.take(6).threads()).isEqualTo(2);
        assertThat(budget.take(6).threads()).isEqualTo(1);
        first.close();
        first.close();
        assertThat(budget.take(100).threads()).isEqualTo(5);
    }
}
