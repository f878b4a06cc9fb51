package grouplasso.solver.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TeamTest {
    @Test
    void everyIndexIsVisitedOnce() {
        int[] visits = new int[1001];
        try (Team team = new Team(3)) {
            for (int round = 0; round < 50; round++) {
                team.forRanges(visits.length, Long.MAX_VALUE, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        visits[i]++;
                    }
                });
            }
        }
        assertThat(visits).containsOnly(50);
    }

    @Test
    void aPartsFailureReachesTheCaller() {
        try (Team team = new Team(2)) {
            assertThatThrownBy(() -> team.forParts(20, part -> {
                        if (part == 13) {
                            throw new IllegalStateException("part 13");
                        }
                    }))
                    .hasMessage("part 13");
        }
    }
}
