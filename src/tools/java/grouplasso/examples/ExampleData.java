package grouplasso.examples;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Made-up data with a known truth, the same on every machine. {@code ./mvnw -Pexamples} writes it. */
public final class ExampleData {
    private ExampleData() {}

    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, String> file : files().entrySet()) {
            Files.writeString(Path.of("examples", file.getKey()), file.getValue());
        }
    }

    /** The text of each file by its name. */
    static Map<String, String> files() {
        return Map.of(
                "houses.csv", table(1, 300, ExampleData::house),
                "clinics.csv", table(2, 600, ExampleData::patient),
                "claims.csv", table(3, 400, ExampleData::policy),
                "doses.csv", table(4, 120, ExampleData::dose),
                "pumps.csv", table(5, 250, ExampleData::pump),
                "grains.csv", table(6, 240, ExampleData::grain));
    }

    private static void house(Row row) {
        String district = row.level("district", "centre", "harbour", "hills", "old town");
        double area = row.normal("area", 110, 25, 0);
        double rooms = row.number("rooms", Math.max(1, area / 28 + 0.7 * row.noise()), 0);
        double age = row.uniform("age", 0, 80, 0);
        row.level("heating", "electric", "gas", "heat pump");
        double garden = row.uniform("garden_area", 0, 400, 0);
        double sun = row.uniform("garden_sun", 2, 10, 1);
        row.uniform("distance_school", 0.1, 4, 1);
        row.uniform("distance_shop", 0.1, 3, 1);
        row.uniform("distance_station", 0.2, 8, 1);
        row.level("door_colour", "blue", "green", "red", "white");
        double place =
                Map.of("centre", 60, "harbour", 25, "hills", -30, "old town", 0).get(district);
        row.number(
                "price",
                80 + place + 1.8 * area + 8 * rooms - 0.7 * age + 0.1 * garden + 4 * sun + 20 * row.noise(),
                1);
    }

    /** Three markers matter in every clinic, each with its own strength there. */
    private static void patient(Row row) {
        String clinic = row.level("clinic", "east", "north", "south", "west");
        double[] slopes = Map.of(
                        "east", new double[] {1.6, -0.8, 0.9},
                        "north", new double[] {1.1, -1.5, 0.5},
                        "south", new double[] {0.7, -1.0, -1.2},
                        "west", new double[] {1.4, -0.5, 1.3})
                .get(clinic);
        double[] markers = new double[21];
        for (int j = 1; j < markers.length; j++) {
            markers[j] = row.normal("marker_" + j, 0, 1, 2);
        }
        double eta = slopes[0] * markers[3] + slopes[1] * markers[8] + slopes[2] * markers[15];
        row.text("relapse", row.chance() < 1 / (1 + StrictMath.exp(-eta)) ? "yes" : "no");
    }

    private static void policy(Row row) {
        String region = row.level("region", "city", "rural", "suburb");
        String car = row.level("car", "compact", "estate", "sports", "van");
        row.level("payment", "monthly", "yearly");
        double age = row.uniform("driver_age", 18, 80, 0);
        row.uniform("car_age", 0, 15, 0);
        double logYears = row.number("log_years", StrictMath.log(1 + 19 * row.chance()), 3);
        double eta = -0.8 + (region.equals("city") ? 0.5 : 0) + (car.equals("sports") ? 0.7 : 0) - 0.015 * age;
        int claims = 0;
        for (double left = StrictMath.exp(eta + logYears) - row.exponential(); left > 0; left -= row.exponential()) {
            claims++;
        }
        row.number("claims", claims, 0);
    }

    /** The dose is there twice, in two units, so a standardised fit cannot tell which to use. */
    private static void dose(Row row) {
        double dose = row.uniform("dose_mg", 50, 500, 0);
        row.number("dose_g", dose / 1000, 3);
        double weight = row.normal("weight", 75, 12, 1);
        row.uniform("age", 20, 80, 0);
        row.normal("sleep", 7, 1, 1);
        row.number("effect", 20 + 0.04 * dose - 0.2 * weight + 2 * row.noise(), 2);
    }

    private static void pump(Row row) {
        String maker = row.level("maker", "A", "B", "C");
        double load = row.uniform("load", 40, 100, 0);
        double vibration = row.normal("vibration", 4, 1, 2);
        row.normal("temperature", 55, 8, 1);
        row.uniform("humidity", 20, 90, 0);
        double eta = (maker.equals("C") ? 0.9 : 0) + 0.03 * (load - 70) + 0.6 * (vibration - 4);
        double life = 600 * row.exponential() / StrictMath.exp(eta);
        double watched = 200 + 1000 * row.chance();
        row.number("days", Math.ceil(Math.min(life, watched)), 0);
        row.number("failed", life <= watched ? 1 : 0, 0);
    }

    private static void grain(Row row) {
        String variety = row.level("variety", "barley", "rye", "wheat");
        row.normal("length", Map.of("barley", 8.6, "rye", 7.6, "wheat", 6.6).get(variety), 0.6, 2);
        row.normal("width", Map.of("barley", 3.4, "rye", 2.6, "wheat", 3.3).get(variety), 0.3, 2);
        row.normal("protein", Map.of("barley", 11.0, "rye", 10.0, "wheat", 13.0).get(variety), 1.4, 1);
        row.normal("moisture", 13, 1, 1);
        row.uniform("storage_days", 0, 200, 0);
        row.level("field", "lower", "upper");
    }

    private static String table(long seed, int rows, Consumer<Row> filler) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder();
        for (int i = 0; i < rows; i++) {
            Row row = new Row(random, new LinkedHashMap<>());
            filler.accept(row);
            if (i == 0) {
                csv.append(String.join(",", row.cells.keySet())).append('\n');
            }
            csv.append(String.join(",", row.cells.values())).append('\n');
        }
        return csv.toString();
    }

    /** Each method that takes a name adds a cell, and returns the value as it was written. */
    private record Row(Random random, Map<String, String> cells) {
        double noise() {
            return random.nextGaussian();
        }

        double chance() {
            return random.nextDouble();
        }

        double exponential() {
            return -StrictMath.log(1 - chance());
        }

        String text(String name, String value) {
            cells.put(name, value);
            return value;
        }

        String level(String name, String... levels) {
            return text(name, levels[random.nextInt(levels.length)]);
        }

        double number(String name, double value, int decimals) {
            return Double.parseDouble(text(
                    name,
                    new BigDecimal(value)
                            .setScale(decimals, RoundingMode.HALF_EVEN)
                            .toPlainString()));
        }

        double normal(String name, double mean, double deviation, int decimals) {
            return number(name, mean + deviation * noise(), decimals);
        }

        double uniform(String name, double low, double high, int decimals) {
            return number(name, low + (high - low) * chance(), decimals);
        }
    }
}
