package grouplasso.model;

import grouplasso.model.data.Factor;
import grouplasso.model.data.RowSet;
import grouplasso.model.request.RequestException;
import grouplasso.model.stored.Names;
import grouplasso.solver.Penalty;
import grouplasso.table.Column;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbering of features and groups, which all folds share: columns in order, a factor as one feature per level. */
final class FeatureLayout implements Names {
    private final List<Column> columns;
    private final Grouping grouping;
    private final List<String> outputs;
    private final int[] firstFeature;
    private final Map<Integer, List<String>> levelsOfColumn = new HashMap<>();

    FeatureLayout(List<Column> columns, Grouping grouping, RowSet rows, List<String> outputs) {
        this.columns = columns;
        this.grouping = grouping;
        this.outputs = outputs;
        firstFeature = new int[columns.size() + 1];
        for (int column = 0; column < columns.size(); column++) {
            int width = 1;
            if (columns.get(column) instanceof Column.Categorical categorical) {
                List<String> levels = Factor.of(categorical, rows).levels();
                levelsOfColumn.put(column, levels);
                width = levels.size();
            }
            firstFeature[column + 1] = firstFeature[column] + width;
            if (firstFeature[column + 1] < 0) {
                throw RequestException.unsuitable("features", "The features' levels number more than 2³¹ together.");
            }
        }
    }

    List<Column> columns() {
        return columns;
    }

    int featureCount() {
        return firstFeature[columns.size()];
    }

    int groupCount() {
        return grouping.names().size();
    }

    int firstFeature(int column) {
        return firstFeature[column];
    }

    int columnOf(int feature) {
        int found = Arrays.binarySearch(firstFeature, feature);
        return found >= 0 ? found : ~found - 1;
    }

    int groupOfColumn(int column) {
        return grouping.groupOfColumn()[column];
    }

    boolean isFree(int group) {
        return grouping.weight(group, 1) == 0;
    }

    /** Null for a numeric column. */
    @Nullable
    List<String> levels(int column) {
        return columns.get(column) instanceof Column.Categorical ? levelsOfColumn.get(column) : null;
    }

    int[] groupOfFeature() {
        int[] groups = new int[featureCount()];
        for (int column = 0; column < columns.size(); column++) {
            Arrays.fill(groups, firstFeature[column], firstFeature[column + 1], groupOfColumn(column));
        }
        return groups;
    }

    /** By size, a group without a weight of its own gets (coefficient count)^(1/q), where 1/q = 1 − 1/p. */
    Penalty penalty(double p, boolean bySize) {
        double[] sizes = new double[groupCount()];
        for (int column = 0; column < columns.size(); column++) {
            sizes[groupOfColumn(column)] += firstFeature[column + 1] - firstFeature[column];
        }
        double[] weights = new double[sizes.length];
        Arrays.setAll(
                weights,
                group -> grouping.weight(group, bySize ? Math.pow(sizes[group] * outputs.size(), 1 - 1 / p) : 1));
        return new Penalty(p, weights);
    }

    @Override
    public String feature(int feature) {
        int column = columnOf(feature);
        return Names.feature(columns.get(column).name(), levels(column), feature - firstFeature[column]);
    }

    @Override
    public String group(int group) {
        return grouping.names().get(group);
    }

    @Override
    public int groupOf(int feature) {
        return groupOfColumn(columnOf(feature));
    }

    @Override
    public List<String> outputs() {
        return outputs;
    }
}
