package stipple.core.process.net;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;

/** Makes TLS clients that trust what the user trusts. */
@Feature("gnutls")
public final class TlsClients {
    /** Files of the certificates, in PEM form, that TLS connections trust. Nil means the authorities that Java trusts. */
    @Defvar
    static final String TRUST_FILES = "gnutls-trustfiles";

    private final Lisp lisp;
    private final FileNames fileNames;
    private final FileSystems fileSystems;

    TlsClients(Lisp lisp, FileNames fileNames, FileSystems fileSystems) {
        this.lisp = lisp;
        this.fileNames = fileNames;
        this.fileSystems = fileSystems;
    }

    /** A client that trusts a file or a list of files; for nil, those of gnutls-trustfiles. */
    public TlsClient trusting(Object given) {
        Object files = given != NIL ? given : lisp.value(TRUST_FILES);
        if (files != NIL && lisp.isFunction(files)) files = lisp.funcall(files);
        return new TlsClient(
                fileSystems,
                toList(files instanceof LispString ? list(files) : files).stream()
                        .map(file -> fileNames.expand(toText(file)))
                        .toList());
    }
}
