package stipple.app.reading.mail.compose;

import static stipple.app.reading.mail.compose.BodyCommands_Calls.messageYankOriginal;
import static stipple.app.reading.mail.compose.Composing_Calls.composeMail;
import static stipple.app.reading.mail.compose.Composing_Calls.messageNews;

import stipple.app.reading.mail.mime.Composer;
import stipple.app.reading.mail.mime.ParsedMessage;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Starts the messages that the reader's keys ask for. */
@Adapter
public final class ComposerAdapter implements Composer {
    private final Lisp lisp;
    private final Answers answers;

    ComposerAdapter(Lisp lisp, Answers answers) {
        this.lisp = lisp;
        this.answers = answers;
    }

    @Override
    public void mail() {
        composeMail(lisp);
    }

    @Override
    public void post(String newsgroup) {
        messageNews(lisp, newsgroup);
    }

    @Override
    public void answer(ParsedMessage message, Audience audience, String body, boolean cite) {
        Original original = Original.parse(message.raw(), body);
        if (audience == Audience.FOLLOWERS) answers.followUp(original, null);
        else answers.reply(original, null, audience == Audience.EVERYBODY);
        if (cite) messageYankOriginal(lisp);
    }

    @Override
    public void forward(ParsedMessage message) {
        answers.forward(Original.parse(message.raw(), ""), false);
    }
}
