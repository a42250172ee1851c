package stipple.app.language.diff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;

class PatchRecordedTest {
    @TestFactory
    Stream<DynamicTest> patchesAreEditedAsInEmacs(@TempDir Path folder) throws IOException {
        return RecordedChecks.keys(folder, "diff");
    }

    @TestFactory
    Stream<DynamicTest> conflictsAreResolvedAsInEmacs(@TempDir Path folder) throws IOException {
        return RecordedChecks.keys(folder, "smerge");
    }
}
