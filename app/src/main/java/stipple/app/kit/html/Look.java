package stipple.app.kit.html;

import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** How a piece of text is shown, and the link, image or form control that it stands for. */
record Look(
        List<String> faces,
        @Nullable String url,
        @Nullable String image,
        @Nullable Element control,
        @Nullable String anchor) {
    static final Look PLAIN = new Look(List.of(), null, null, null, null);

    static Look anchorNamed(String name) {
        return new Look(List.of(), null, null, null, name);
    }

    Look withFace(String face) {
        if (faces.contains(face)) return this;
        List<String> more = new ArrayList<>(faces);
        more.add(0, face);
        return new Look(more, url, image, control, null);
    }

    Look linkedTo(String target) {
        return new Look(faces, target, image, control, null).withFace(Shr.LINK);
    }

    Look ofImage(String source) {
        return new Look(faces, url, source, control, null);
    }

    static Look ofControl(Element element) {
        return new Look(List.of(Shr.CONTROL), null, null, element, null);
    }
}
