package stipple.core.os;

import stipple.core.text.coding.Coding;

/** The files and programs of one kind of place, such as this machine, hosts reached by ssh, or archives. */
public interface BackEnd {
    FileSystem files();

    Launcher launcher();

    /** Tells the local back end what `file-name-coding-system' has become. One with names of its own making need not care. */
    default void spellNamesIn(Coding coding) {}
}
