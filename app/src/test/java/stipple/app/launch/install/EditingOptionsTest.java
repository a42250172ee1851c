package stipple.app.launch.install;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.AutoComplete;
import stipple.app.launch.cli.Usage;

class EditingOptionsTest {
    @Test
    void theManPageAndCompletionKnowThem() {
        String page = ManPage.of(Usage.commandLine().getCommandSpec());
        String completion = AutoComplete.bash("stipple", Usage.commandLine());
        for (String option : List.of("--in-place", "--diff", "--check", "--files-from", "--backup")) {
            assertTrue(page.contains(".TP\n\\fB" + option.replace("-", "\\-")), option);
            assertTrue(completion.contains(option), option);
        }
    }
}
