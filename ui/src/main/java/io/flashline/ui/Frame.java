package io.flashline.ui;

import java.util.List;

/** What is around every page. {@code user} is empty if nobody is signed in, and {@code section} is a path of the menu. {@code hubCopy} says how old a managed station's copy of its hub is, and is otherwise empty. */
public record Frame(
        String station,
        String user,
        boolean supervisor,
        boolean demo,
        boolean simulated,
        boolean hub,
        List<Link> menu,
        String section,
        List<String> notices,
        String hubCopy,
        String language,
        PagePhrases say) {
    /** Whether this user may change orders and parts here. */
    public boolean mayEdit() {
        return supervisor && hubCopy.isEmpty();
    }
}
