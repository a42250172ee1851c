package stipple.core.os;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The port to other machines, whose names start as /METHOD:HOST: does. Nothing here connects. */
public interface RemoteHosts {
    /** Null if the name is not remote. */
    @Nullable
    BackEnd backEndOf(String name);

    /** The methods and hosts that complete a name in the root directory. */
    List<String> completions(String start);
}
