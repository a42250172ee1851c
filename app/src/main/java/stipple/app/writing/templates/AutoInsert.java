package stipple.app.writing.templates;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** Starting a new file from a template. */
@Feature("autoinsert")
@Provides
final class AutoInsert {
    /**
     * The templates, as (CONDITION . ACTION) or ((CONDITION . DESCRIPTION) . ACTION). CONDITION is a major mode or a
     * regexp for the file's name. ACTION is a file in `auto-insert-directory', a skeleton, a function, or a vector of those.
     */
    @Defvar("""
            ((("\\\\.\\\\(?:h\\\\|hh\\\\|hpp\\\\|hxx\\\\)\\\\'" . "C header")
              (upcase (replace-regexp-in-string "[^A-Za-z0-9]" "_" (file-name-nondirectory buffer-file-name)))
              "#ifndef " str "\\n#define " str "\\n\\n" _ "\\n\\n#endif\\n")
             (("\\\\.el\\\\'" . "Lisp library") "Short description: "
              ";;; " (file-name-nondirectory buffer-file-name) " --- " str "  -*- lexical-binding: t -*-\\n\\n" _
              "\\n\\n(provide '" (file-name-base buffer-file-name) ")\\n")
             ((html-mode . "HTML page") "Title: "
              "<!DOCTYPE html>\\n<html>\\n  <head>\\n    <meta charset=\\"utf-8\\">\\n    <title>" str
              "</title>\\n  </head>\\n  <body>\\n    " _ "\\n  </body>\\n</html>\\n")
             ((latex-mode . "LaTeX document") nil
              "\\\\documentclass{article}\\n\\n\\\\begin{document}\\n\\n" _ "\\n\\n\\\\end{document}\\n")
             (("\\\\.sh\\\\'" . "shell script") nil "#!/bin/sh\\n\\n" _))""")
    static final String ALIST = "auto-insert-alist";
    /** Nil inserts no templates; t does, and leaves the buffer modified; any other value leaves it unmodified. */
    @Defvar("not-modified")
    static final String WHEN = "auto-insert";
    /** When to ask before inserting a template: t always, nil never, and `function' unless by M-x `auto-insert'. */
    @Defvar("function")
    static final String QUERY = "auto-insert-query";
    /** The question before a template is inserted; %s is its description. */
    @Defvar("\"Perform %s auto-insertion? \"")
    static final String PROMPT = "auto-insert-prompt";
    /** The folder of the template files. */
    @Defvar("\"~/insert/\"")
    static final String DIRECTORY = "auto-insert-directory";

    private final Lisp lisp;
    private final Caret caret;

    AutoInsert(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Offer a template from `auto-insert-alist' whenever a new file is visited. */
    @MinorMode(global = true)
    void autoInsertMode(boolean on) {
        if (on) addHook(lisp, lisp.intern("find-file-hook"), lisp.intern("auto-insert"));
        else removeHook(lisp, lisp.intern("find-file-hook"), lisp.intern("auto-insert"));
    }

    /** Insert this buffer's template, if the buffer is empty or this is run as a command. */
    @Command
    void autoInsert() {
        boolean asked = isSymbol(lisp.value("this-command"), "auto-insert");
        if (lisp.isTrue(EditPath.READ_ONLY)
                || !(asked || (lisp.isTrue(WHEN) && caret.buffer().size() == 0))) return;
        for (Object entry : toList(lisp.value(ALIST))) {
            Object condition = car(entry) instanceof Cons described ? described.car : car(entry);
            if (!fits(condition)) continue;
            Object description = car(entry) instanceof Cons described ? described.cdr : condition;
            boolean asks = lisp.isTrue(QUERY) && !(asked && isSymbol(lisp.value(QUERY), "function"));
            if (asks && !yOrNP(lisp, toText(format(lisp, lisp.value(PROMPT), description)))) return;
            for (Object action : cdr(entry) instanceof LispVector several ? several.items : new Object[] {cdr(entry)})
                perform(action);
            if (!asked) caret.buffer().contents().setModified(lisp.value(WHEN) == T);
            return;
        }
    }

    private boolean fits(Object condition) {
        if (!(condition instanceof LispString pattern)) return derivedModeP(lisp, condition) != NIL;
        return lisp.isTrue(Buffers.FILE_NAME)
                && stringMatchP(lisp, pattern.toString(), lisp.textValue(Buffers.FILE_NAME)) != null;
    }

    private void perform(Object action) {
        if (action instanceof LispString file)
            insertFileContents(lisp, expandFileName(lisp, file.toString(), lisp.textValue(DIRECTORY)));
        else if (lisp.isFunction(action)) lisp.funcall(action);
        else lisp.call("skeleton-insert", action);
    }

    /** Let files that fit CONDITION start with ACTION, as in `auto-insert-alist'. With AFTER, it follows what they have. */
    @Defun
    void defineAutoInsert(Object condition, Object action, @Opt boolean after) {
        List<Object> entries = new ArrayList<>(toList(lisp.value(ALIST)));
        if (assoc(lisp, condition, lisp.value(ALIST)) instanceof Cons entry) {
            List<Object> actions = new ArrayList<>(actionsOf(entry.cdr));
            actions.addAll(after ? actions.size() : 0, actionsOf(action));
            entry.cdr = new LispVector(actions.toArray());
        } else entries.add(after ? entries.size() : 0, cons(condition, action));
        lisp.set(ALIST, listOf(entries));
    }

    private static List<Object> actionsOf(Object action) {
        return action instanceof LispVector several ? List.of(several.items) : List.of(action);
    }
}
