package io.wallflux.thermal.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The names of a model's parameters, in the order in which a vector holds their values. */
public final class Parameters {
    private final List<Parameter> all = new ArrayList<>();

    /** One parameter, which knows its place in a vector. */
    public record Parameter(String name, int index) {
        public double in(double[] values) {
            return values[index];
        }

        public void set(double[] values, double value) {
            values[index] = value;
        }
    }

    public Parameter add(String name) {
        all.add(new Parameter(name, all.size()));
        return all.get(all.size() - 1);
    }

    public int size() {
        return all.size();
    }

    /** Each name with its value, for an error's message. */
    public String describe(double[] values) {
        return all.stream().map(each -> each.name() + " = " + each.in(values)).collect(Collectors.joining(", "));
    }
}
