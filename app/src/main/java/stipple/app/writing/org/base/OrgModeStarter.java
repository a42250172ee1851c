package stipple.app.writing.org.base;

/** The port through which the parts of Org start its mode, which is made of them. */
public interface OrgModeStarter {
    void start();
}
