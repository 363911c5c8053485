package io.flashline.helper;

import static java.util.Objects.requireNonNullElse;

import io.flashline.content.Tool;
import io.flashline.disk.internal.HelperLink;
import io.flashline.files.BadInput;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts a program of root's configuration. The station chooses only the values of its placeholders. */
final class ProgramService implements Service {
    private static final Pattern PIECE = Pattern.compile("\\{([a-z-]+)}|.", Pattern.DOTALL);

    private final Grants grants;

    ProgramService(Grants grants) {
        this.grants = grants;
    }

    @Override
    public List<String> answer(HelperLink.Verb verb, List<String> texts) throws IOException {
        BadInput.unless(verb == HelperLink.Verb.RUN, "This helper only starts programs.");
        List<String> asked = texts.subList(1, texts.size());
        List<LinuxPort.Survey> cards = grants.cards();
        Duration timeout = grants.programs().stream()
                .filter(program -> program.command().size() == asked.size()
                        && IntStream.range(0, asked.size())
                                .allMatch(i -> fits(program.command().get(i), asked.get(i), cards)))
                .map(Site.Command::timeout)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new BadInput(
                        "The configuration file has no such program for a card in a slot: " + String.join(" ", asked)));
        Tool.Result result = Tool.run(asked, texts.get(0), timeout);
        return List.of(Integer.toString(result.exitCode()), Boolean.toString(result.timedOut()), result.output());
    }

    /** A program must not go on writing to a card that a restarted station takes for its own. */
    @Override
    public void abandon() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }

    private static boolean fits(String configured, String asked, List<LinuxPort.Survey> cards) {
        String pattern = PIECE.matcher(configured)
                .results()
                .map(piece -> switch (requireNonNullElse(piece.group(1), "")) {
                    case "" -> Pattern.quote(piece.group());
                    case "device" ->
                        anyOf(cards.stream().map(card -> card.attachment().device()));
                    case "port" -> anyOf(cards.stream().map(card -> card.port().name()));
                    default -> ".*";
                })
                .collect(Collectors.joining("", "(?s)", ""));
        return asked.matches(pattern) && (configured.startsWith("-") || !asked.matches("(?s)-\\D.*"));
    }

    /** Of no texts, it matches nothing. */
    private static String anyOf(Stream<String> texts) {
        return texts.map(text -> "|" + Pattern.quote(text)).collect(Collectors.joining("", "(?:(?!)", ")"));
    }
}
