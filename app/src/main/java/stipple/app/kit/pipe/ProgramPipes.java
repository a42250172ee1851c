package stipple.app.kit.pipe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.os.BackEnds;
import stipple.core.os.Contents;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.process.Programs;

/** Prepares programs of this machine to be used as pipes. */
public final class ProgramPipes {
    /** Starts the program on its input. It may be used on any thread. */
    public interface Starter {
        ProgramPipe start(Contents input) throws IOException;
    }

    private final Programs programs;
    private final BackEnds backEnds;
    private final ProcessEnvironment environment;

    ProgramPipes(Programs programs, BackEnds backEnds, ProcessEnvironment environment) {
        this.programs = programs;
        this.backEnds = backEnds;
        this.environment = environment;
    }

    public Starter prepare(String program, List<String> arguments) {
        String found = programs.findInstalled(program);
        if (found == null)
            return input -> {
                throw new IOException("The program " + program + " is not installed");
            };
        List<String> words = new ArrayList<>(List.of(found));
        words.addAll(arguments);
        Launch launch = new Launch(words, "/").variables(environment.all()).inOwnSession();
        Launcher launcher = backEnds.local().launcher();
        return input -> new ProgramPipe(launcher, launch, input);
    }
}
