package stipple.core.os;

/** The files and programs of one kind of place, such as this machine, hosts reached by ssh, or archives. */
public interface BackEnd {
    FileSystem files();

    Launcher launcher();
}
