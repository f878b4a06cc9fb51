package grouplasso.platform.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class H2FileTest {
    private static final int KILLS = 100;

    @TempDir
    Path directory;

    /** A copy of the open file is what a kill would leave. Without anchoring, some of the copies lack commits. */
    @Test
    void anAnchoredCommitIsFoundAfterAKillWhileSpaceIsReused() throws SQLException, IOException {
        Random random = new Random(1);
        try (Connection live = open("live;WRITE_DELAY=0;RETENTION_TIME=0")) {
            JdbcTemplate jdbc = on(live);
            jdbc.execute("CREATE TABLE item (id integer PRIMARY KEY, version integer, content varbinary)");
            for (int version = 0; version < KILLS; version++) {
                jdbc.update(
                        "MERGE INTO item VALUES (?, ?, ?)",
                        random.nextInt(20),
                        version,
                        new byte[random.nextInt(20_000)]);
                H2File.of(live).orElseThrow().anchor();

                Path copy = Files.copy(directory.resolve("live.mv.db"), directory.resolve("killed.mv.db"));
                try (Connection recovered = open("killed;ACCESS_MODE_DATA=r")) {
                    assertThat(on(recovered).queryForObject("SELECT MAX(version) FROM item", Integer.class))
                            .isEqualTo(version);
                }
                Files.delete(copy);
            }
        }
    }

    private Connection open(String nameAndOptions) throws SQLException {
        return DriverManager.getConnection("jdbc:h2:file:" + directory + "/" + nameAndOptions);
    }

    private static JdbcTemplate on(Connection connection) {
        return new JdbcTemplate(new SingleConnectionDataSource(connection, true));
    }
}
