package stipple.app;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.ErtSuites;

/** The ERT tests of the Lisp that comes with the features. */
class FeatureErtSuitesTest {
    @TestFactory
    Stream<DynamicNode> suites(@TempDir Path home) throws IOException, URISyntaxException {
        return ErtSuites.in("/feature-ert", home);
    }
}
