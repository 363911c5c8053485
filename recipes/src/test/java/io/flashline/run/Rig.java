package io.flashline.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.birth.HostLogs;
import io.flashline.birth.Provenance;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.drivers.Drivers;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.recipe.Recipes;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;

/** A station with one simulated slot, and a small part of each family. */
public final class Rig {
    public static final long SECTORS = 4096;
    public static final String SERIAL = "SN4711";

    /** Where the next runs save their trace. */
    public Path trace;

    public final SimPort port = new SimPort("slot");
    public final Path folder;
    private final Map<String, Recipe> named = new HashMap<>();
    public Site site;

    /** Tests give many cards one serial, so each run is taken for its card's first. */
    public Job.Gate gate = new Job.Gate() {
        @Override
        public Optional<List<Run>> earlierRuns(Run.Card card) {
            return Optional.of(List.of());
        }
    };

    public Rig(Path folder) {
        this.folder = folder;
        try {
            catalog("small", Files.readString(Path.of("src/test/resources/small.yaml")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a file to the catalog. Files override each other in the order of their names. */
    public void catalog(String name, String yaml) {
        file("catalog/" + name + ".yaml", yaml);
        configure(List.of(), null);
    }

    public static SimCard card(Model family, Fault... faults) {
        return new SimCard(CardSpec.of(family, family.name(), SERIAL, SECTORS, faults));
    }

    public Path file(String name, String text) {
        named.clear();
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void configure(List<String> qualifiedAdapters, Site.PreformatTool tool) {
        DataFolder data = new DataFolder(folder);
        site = new Site("test", data, Catalog.load(data.catalog()), Site.DEFAULT_PASSWORD, qualifiedAdapters, tool);
    }

    /** A recipe by its name, or from its text. */
    public Recipe recipe(String recipe) {
        Recipes recipes = Recipes.of(site);
        return recipe.matches("[a-z-]+")
                ? named.computeIfAbsent(recipe, recipes::named)
                : recipes.read(new Upload("test.yaml", recipe.getBytes(UTF_8), folder));
    }

    public Run run(SimCard card, String recipe) {
        port.insert(card);
        return run(port, card.spec().family().name(), recipe);
    }

    public Run run(Port through, String part, String recipe) {
        return run(through, part, recipe(recipe), new Dial());
    }

    public Run run(Port through, String part, Recipe recipe, Dial dial) {
        Part known = site.catalog().require(part);
        return Runner.run(
                site,
                new Job(
                        recipe,
                        known,
                        through,
                        through.look().orElseThrow(),
                        "1",
                        new Job.Ticket("op", "WO-1", "LOT-7", known.formFactor().isPlain() ? SERIAL : null),
                        gate),
                dial,
                trace);
    }

    public Disk open() {
        return port.open(port.look().orElseThrow(), Port.Access.OWN);
    }

    public Provenance provenance(SimCard card) {
        port.insert(card);
        return provenance();
    }

    /** Of the card in the slot. */
    public Provenance provenance() {
        Card found = Drivers.find(open(), Context.NONE).orElseThrow();
        return Provenance.of(new HostLogs(found.recordArea(false)), found.identity(), site.keys());
    }

    /** The slot, with {@code tap} called before each command and transfer. A reply from it stands in for the card's. */
    public Port tapped(Tap tap) {
        return tappedOnEveryProtocol((command, real) ->
                tap.around(command instanceof ScsiPort.Request request ? request : null, real));
    }

    Port tappedOnEveryProtocol(CommandTap tap) {
        return proxied((method, arguments, real) -> switch (method) {
            case "send", "admin", "sendMmc" -> tap.around(arguments[0], real);
            case "read", "write", "flush", "discard" -> tap.around(null, real);
            default -> real.call();
        });
    }

    /** The slot, with {@code tap} around every method of its disk. It gets the method's name. */
    Port changed(NamedTap tap) {
        return proxied((method, arguments, real) -> tap.around(method, real));
    }

    interface NamedTap {
        Object around(String method, Callable<Object> real) throws Exception;
    }

    private interface Handler {
        Object handle(String method, Object[] arguments, Callable<Object> real) throws Exception;
    }

    private Port proxied(Handler handler) {
        return new Port() {
            @Override
            public String name() {
                return port.name();
            }

            @Override
            public Optional<Insertion> look() {
                return port.look();
            }

            @Override
            public Disk open(Insertion insertion, Access access) {
                Disk disk = port.open(insertion, access);
                return (Disk) Proxy.newProxyInstance(
                        Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                            Callable<Object> real = () -> {
                                try {
                                    return method.invoke(disk, arguments);
                                } catch (InvocationTargetException e) {
                                    throw (RuntimeException) e.getCause();
                                }
                            };
                            return handler.handle(method.getName(), arguments, real);
                        });
            }
        };
    }

    /** An Error, so that like kill -9 it runs none of the station's clean-up. */
    static final class Death extends Error {
        private static final long serialVersionUID = 1L;
    }

    interface CommandTap {
        /** {@code command} is null for a block transfer or flush. */
        Object around(Object command, Callable<Object> real) throws Exception;
    }

    public interface Tap {
        /** {@code request} is null for a block transfer or flush. */
        Object around(ScsiPort.Request request, Callable<Object> real) throws Exception;
    }
}
