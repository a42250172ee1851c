package stipple.core.lisp.library;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.ErtSuites;

/** The ERT tests of the Lisp that comes with core. */
class ErtSuitesTest {
    @TestFactory
    Stream<DynamicNode> suites(@TempDir Path home) throws IOException, URISyntaxException {
        return ErtSuites.in("/ert", home);
    }
}
