package io.flashline.erase;

import io.flashline.files.BadInput;
import io.flashline.run.Run;
import java.util.List;
import java.util.Locale;

/** A recipe's say in how an erase is done. An empty list of passes leaves them to the kind of card. */
public record Plan(List<String> passes, Run.Verification verification, boolean physicalBlocks) {
    public Plan {
        for (String pass : passes) {
            BadInput.unless(
                    pass.matches("(?i)random|(0x)?(\\p{XDigit}{2}){1,8}")
                            && Integer.bitCount(pass.replaceFirst("(?i)^0x|random", "")
                                            .length())
                                    <= 1,
                    "the pass \"" + pass
                            + "\" is neither \"random\" nor 1, 2, 4 or 8 bytes in hex, such as 00 or 55aa.");
        }
        passes = passes.stream()
                .map(pass -> pass.toLowerCase(Locale.ROOT).replaceFirst("^0x", ""))
                .toList();
    }
}
