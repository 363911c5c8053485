package io.flashline.core.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.language.Language;
import io.flashline.core.language.Languages;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Names;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.quarkus.elytron.security.common.BcryptUtil;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The people who may sign in. */
@Singleton
public class Users {
    static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N} .'@_-]{0,39}";

    private static final String ADMIN = "admin";

    /** In a form, takes a user's language away. */
    private static final String AS_BROWSER = "browser";

    private final Cabinet cabinet;
    private final Setup setup;
    private final Languages languages;

    /** What is left empty stays as it is. A new user is an operator unless told otherwise, and is given a badge. */
    public record Form(
            String name,
            @Nullable Role role,
            @Nullable String password,
            @Nullable String badge,
            @Nullable String language) {}

    public record Badge(String name, String code) {}

    private final Management management;

    Users(Cabinet cabinet, Setup setup, Languages languages, Management management) {
        this.management = management;
        this.cabinet = cabinet;
        this.setup = setup;
        this.languages = languages;
    }

    public synchronized void save(Form form, String by) {
        String name = form.name.strip();
        BadInput.unless(name.matches(NAME), "name", "must be up to 40 letters, digits, spaces and . ' @ _ -");
        Optional<User> old = find(name);
        String badge = Optional.ofNullable(form.badge)
                .map(String::strip)
                .or(() -> old.map(User::badge))
                .orElseGet(() -> "FL-B-" + Secrets.random(6).toUpperCase(Locale.ROOT));
        BadInput.unless(badge.matches("[!-~]{4,40}"), "badge", "must be 4 to 40 ASCII characters without spaces.");
        BadInput.unless(
                holders(badge).stream().allMatch(holder -> holder.name().equalsIgnoreCase(name)),
                "badge",
                "belongs to someone else.");
        String hash = form.password == null ? old.map(User::passwordHash).orElse(null) : hash(form.password);
        Role role = requireNonNullElse(form.role, old.map(User::role).orElse(Role.OPERATOR));
        BadInput.unless(hash != null || role == Role.OPERATOR, "password", "is needed for a supervisor or an admin.");
        boolean oneTime = form.password == null && old.filter(User::oneTime).isPresent();
        file(
                new User(
                        old.map(User::name).orElse(name),
                        role,
                        hash,
                        oneTime,
                        badge,
                        old.map(User::active).orElse(true),
                        UUID.randomUUID(),
                        form.language == null ? old.map(User::language).orElse(null) : language(form.language)),
                by,
                "saved");
    }

    public List<Badge> badges() {
        return all().stream()
                .filter(user -> user.active() && user.badge() != null)
                .map(user -> new Badge(user.name(), requireNonNull(user.badge())))
                .toList();
    }

    /** Returns what to tell whoever started the station. */
    public Optional<String> ensureAdmin(boolean reset) throws IOException {
        boolean hasAdmin = management.whyNotHere().isPresent()
                ? find(ADMIN).filter(User::administers).isPresent()
                : !all().isEmpty();
        if (!reset && hasAdmin) {
            return find(ADMIN)
                    .filter(User::oneTime)
                    .map(admin -> "The user admin still has its one-time password. It is in " + firstPassword() + ".");
        }
        String password = Secrets.random(10);
        Durable.write(firstPassword(), (password + "\n").getBytes(UTF_8));
        file(
                new User(ADMIN, Role.ADMIN, hash(password), true, null, true, UUID.randomUUID(), null),
                Audit.STATION,
                "one-time password");
        return Optional.of("Sign in as admin. The one-time password is in " + firstPassword() + ".");
    }

    synchronized User changePassword(User user, String password) throws IOException {
        if (find(user.name()).filter(now -> now.stamp().equals(user.stamp())).isEmpty()) {
            throw new Conflict("This user has just been changed. Sign in again.");
        }
        BadInput.unless(!fits(user, password), "password", "must differ from the old one.");
        User changed = user.withOwnPassword(hash(password));
        file(changed, user.name(), "password changed");
        if (user.oneTime()) {
            Files.deleteIfExists(firstPassword());
        }
        return changed;
    }

    synchronized void setActive(String name, boolean active, String by) {
        file(
                find(name).orElseThrow(NotFound.of("user " + name)).withActive(active),
                by,
                active ? "enabled" : "disabled");
    }

    @Transactional
    Optional<User> find(String name) {
        return UserRow.<UserRow>findByIdOptional(Cabinet.searchable(User.key(name)))
                .map(UserRow::user);
    }

    Optional<User> withBadge(String code) {
        return holders(code).stream().filter(User::active).findFirst();
    }

    @Transactional
    List<User> holders(String badge) {
        return UserRow.<UserRow>list("badge", Cabinet.searchable(badge)).stream()
                .map(UserRow::user)
                .toList();
    }

    @Transactional
    public List<User> all() {
        return UserRow.<UserRow>list("order by id").stream().map(UserRow::user).toList();
    }

    /** It takes as long for a user who does not exist. */
    static boolean fits(@Nullable User user, String password) {
        String hash = user == null ? null : user.passwordHash();
        boolean matches =
                BcryptUtil.matches(Digests.sha256(password), requireNonNullElse(hash, "$2a$10$" + ".".repeat(53)));
        return matches && hash != null;
    }

    private @Nullable String language(String tag) {
        if (tag.equals(AS_BROWSER)) {
            return null;
        }
        List<String> known = languages.all().stream().map(Language::tag).toList();
        BadInput.unless(known.contains(tag), "language", tag + " is not known. " + Names.suggest(tag, known));
        return tag;
    }

    // Hashed first, because bcrypt reads only 72 bytes.
    private String hash(String password) {
        BadInput.unless(password.length() >= 10 || setup.isDemo(), "password", "must have at least 10 characters.");
        return BcryptUtil.bcryptHash(Digests.sha256(password));
    }

    /** On a managed station, the one user that is not the hub's. */
    static boolean isLocalAdmin(String name) {
        return User.key(name).equals(ADMIN);
    }

    private void file(User user, String by, String what) {
        if (!(isLocalAdmin(user.name()) && user.administers())) {
            management.requireHere("");
        }
        List<User> admins = all().stream().filter(User::administers).toList();
        BadInput.unless(
                user.administers()
                        || admins.size() != 1
                        || !admins.get(0).name().equals(user.name()),
                "The last admin must stay one.");
        cabinet.file(
                User.SHELF.put(user), Audit.of(by, "user", user.name() + " (" + Names.of(user.role()) + "): " + what));
    }

    private Path firstPassword() {
        return setup.data().root().resolve("first-password");
    }
}
