package grouplasso.solver.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Chooses once between vector and scalar kernels, and says why. */
public final class KernelChoice {
    private static final String MODULE = "jdk.incubator.vector";

    /** Set this system property to {@code scalar} to turn the vector kernels off. */
    private static final String PROPERTY = "grouplasso.kernels";

    private record Choice(Kernels kernels, String description) {}

    private static final Choice CHOICE = choose();

    private KernelChoice() {}

    public static boolean vectorized() {
        return !(CHOICE.kernels instanceof ScalarKernels);
    }

    /** The kernels in use and, for the slow ones, the reason. */
    public static String description() {
        return CHOICE.description;
    }

    static Kernels kernels() {
        return CHOICE.kernels;
    }

    private static Choice choose() {
        if ("scalar".equalsIgnoreCase(System.getProperty(PROPERTY))) {
            return scalar(PROPERTY + " asks for them");
        }
        if (!hasOptimisingCompiler()) {
            return scalar("the C2 compiler is off, and the Vector API is very slow without it");
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The jar's manifest exports this package, because a manifest cannot add a module.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            int bits = Lanes.PREFERRED_BITS;
            if (bits < 256 || option("UseFMA").filter("false"::equals).isPresent()) {
                return scalar("this processor lacks 256-bit vectors with fused multiply-add");
            }
            return new Choice(new VectorKernels(), "vector kernels (" + bits + "-bit Vector API)");
        } catch (ReflectiveOperationException | LinkageError e) {
            return scalar("the Vector API could not be loaded; start Java with --add-modules " + MODULE);
        }
    }

    private static Choice scalar(String reason) {
        return new Choice(new ScalarKernels(), "scalar kernels: " + reason);
    }

    private static boolean hasOptimisingCompiler() {
        boolean stopsEarly = option("TieredCompilation").filter("true"::equals).isPresent()
                && option("TieredStopAtLevel")
                        .filter(level -> !level.equals("4"))
                        .isPresent();
        return !stopsEarly && option("UseCompiler").filter("true"::equals).isPresent();
    }

    private static Optional<String> option(String name) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(bean -> bean.getVMOption(name).getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return Optional.empty();
        }
    }
}
