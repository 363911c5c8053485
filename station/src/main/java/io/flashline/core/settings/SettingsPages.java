package io.flashline.core.settings;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.access.Audit;
import io.flashline.core.mes.Connections;
import io.flashline.core.setup.PageSettings;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.core.slots.SlotControl;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.ui.SettingsPage;
import io.flashline.ui.SettingsPage.Input;
import io.flashline.ui.SettingsReply;
import io.quarkus.arc.All;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@Path("/settings")
@Produces(Pages.HTML)
@RolesAllowed(Rights.ADMIN)
public class SettingsPages {
    private static final String ADDRESS = "results|orders|validate|url|mail.host";

    /** A name with a time in it is two shifts without their comma. */
    private static final Pattern SHIFT = Pattern.compile("((?:(?!\\d\\.?\\d\\d)[^:;])+?) +(\\d\\d?:\\d\\d)");

    private final Frames frames;
    private final Setup setup;
    private final StationSlots slots;
    private final Cabinet cabinet;
    private final List<SettingsTrial> trials;
    private final SetupTasks tasks;

    SettingsPages(
            Frames frames,
            Setup setup,
            StationSlots slots,
            Cabinet cabinet,
            @All List<SettingsTrial> trials,
            SetupTasks tasks) {
        this.frames = frames;
        this.setup = setup;
        this.slots = slots;
        this.cabinet = cabinet;
        this.trials = trials;
        this.tasks = tasks;
    }

    @GET
    public TemplateInstance page() {
        return new SettingsPage(
                frames.at("/settings"),
                tasks.left(),
                Stream.of(Section.values())
                        .filter(section -> trial(section).isPresent())
                        .map(this::form)
                        .toList());
    }

    private SettingsPage.Form form(Section section) {
        List<Input> inputs = filledInputs(section);
        return new SettingsPage.Form(
                Names.of(section), section.title(), section.help, isInFile(section), version(inputs), inputs);
    }

    @POST
    @Path("{name}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public TemplateInstance saveAndTry(String name, MultivaluedMap<String, String> form) throws IOException {
        Section section = require(name);
        if (!isInFile(section)) {
            save(section, form);
        }
        String version = version(filledInputs(section));
        String saved = isInFile(section) ? "" : "Saved. ";
        try {
            return new SettingsReply(true, saved + trial(section).orElseThrow().tryOut(), name, version);
        } catch (IOException | BadInput e) {
            String why = e instanceof IOException io ? BadInput.describe(io) : e.getMessage();
            return new SettingsReply(false, saved + "The try failed: " + why, name, version);
        }
    }

    @POST
    @Path("{name}/remove")
    public Response remove(String name) throws IOException {
        change(require(name), Map.of());
        return Pages.goTo("/settings");
    }

    private synchronized void save(Section section, MultivaluedMap<String, String> form) throws IOException {
        String seen = form.getFirst("version");
        Conflict.unless(
                seen == null || seen.equals(version(filledInputs(section))),
                "Nothing was saved, because this was changed after the page was opened. Load the page again.");
        change(section, values(section, form));
    }

    /** It leaves the secrets out, since the page must not tell anything of them. */
    private static String version(List<Input> inputs) {
        return Integer.toHexString(inputs.stream().map(Input::value).toList().hashCode());
    }

    private synchronized void change(Section section, Map<String, String> values) throws IOException {
        Conflict.unless(
                section != Section.HUB || slots.all().stream().noneMatch(slot -> slot.phase() == SlotPhase.RUNNING),
                "Wait until no slot is running.");
        Map<String, String> before = stored(section);
        if (!before.equals(values)) {
            setup.change(page -> page.with(Names.of(section), values), Connections::check);
            Set<String> secrets = inputs(section).stream()
                    .filter(Input::secret)
                    .map(Input::key)
                    .collect(Collectors.toSet());
            cabinet.file(Audit.of(
                    frames.user(),
                    "settings",
                    Names.of(section) + ": "
                            + Stream.concat(before.keySet().stream(), values.keySet().stream())
                                    .distinct()
                                    .filter(key -> !Objects.equals(before.get(key), values.get(key)))
                                    // A webhook's address often is its secret.
                                    .map(key -> key
                                            + (secrets.contains(key) || key.equals("webhook")
                                                    ? " changed"
                                                    : " from \"" + before.getOrDefault(key, "") + "\" to \""
                                                            + values.getOrDefault(key, "") + "\""))
                                    .collect(Collectors.joining(", "))));
        }
    }

    /** What is left at its default is not stored, so that an untouched form sets nothing. */
    private Map<String, String> values(Section section, MultivaluedMap<String, String> form) {
        Map<String, String> values = new TreeMap<>();
        for (Input input : inputs(section)) {
            String typed = requireNonNullElse(form.getFirst(Names.of(section) + "." + input.key()), "")
                    .strip();
            BadInput.unless(
                    typed.isEmpty() || !input.key().matches("folder|ca|template") || typed.startsWith("/"),
                    input.key(),
                    "give the whole path, from /.");
            if (!typed.isEmpty() && !typed.equals(input.usual())) {
                values.put(input.key(), typed);
            }
        }
        if (section == Section.SHIFTS) {
            return shifts(values.getOrDefault("", ""));
        }
        // A stored secret does not go to a new address unless it is typed again.
        Map<String, String> before = stored(section);
        boolean sameAddresses = values.keySet().stream()
                .filter(key -> key.matches(ADDRESS))
                .allMatch(key -> Objects.equals(values.get(key), before.get(key)));
        boolean newLogin = section == Section.HUB && (values.containsKey("join") || values.containsKey("token"));
        inputs(section).stream()
                .filter(input -> input.secret()
                        && before.containsKey(input.key())
                        && !values.containsKey(input.key())
                        && !newLogin)
                .forEach(input -> {
                    BadInput.unless(sameAddresses, input.key(), "type it again, since an address has changed.");
                    values.put(input.key(), before.get(input.key()));
                });
        return values;
    }

    private static Map<String, String> shifts(String typed) {
        Map<String, String> shifts = new TreeMap<>();
        for (String shift : typed.isEmpty() ? new String[0] : typed.split(" *, *", -1)) {
            Matcher named = SHIFT.matcher(shift);
            BadInput.unless(
                    named.matches() && shifts.put(named.group(1), named.group(2)) == null,
                    "Write each shift once, like early 06:00, with commas between them.");
        }
        return shifts;
    }

    private List<Input> filledInputs(Section section) {
        Map<String, String> stored = stored(section);
        return inputs(section).stream()
                .map(input -> input.showing(shown(section, input, stored)))
                .toList();
    }

    private static String shown(Section section, Input input, Map<String, String> stored) {
        return section == Section.SHIFTS
                ? stored.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .map(shift -> shift.getKey() + " " + shift.getValue())
                        .collect(Collectors.joining(", "))
                : stored.getOrDefault(input.key(), "");
    }

    private Map<String, String> stored(Section section) {
        return PageSettings.read(setup.data()).sections().getOrDefault(Names.of(section), Map.of());
    }

    private List<Input> inputs(Section section) {
        return section.inputs(slots.all().stream().map(SlotControl::name).toList());
    }

    private boolean isInFile(Section section) {
        return setup.hasInFile(Names.of(section));
    }

    private Section require(String name) {
        return Stream.of(Section.values())
                .filter(section ->
                        Names.of(section).equals(name) && trial(section).isPresent())
                .findFirst()
                .orElseThrow(NotFound.of("setting " + name));
    }

    /** A role has only the sections that it can try. */
    private Optional<SettingsTrial> trial(Section section) {
        return trials.stream()
                .filter(trial -> trial.section().equals(section.triedBy()))
                .findFirst();
    }
}
