package io.flashline.files;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML without its guesses at types, so that 050 keeps its zero and "no" stays a word until it is bound. */
public final class Yaml {
    private static final int MOST_BYTES = 2 << 20;
    private static final int MOST_NESTING = 30;
    private static final int MOST_VALUES = 500_000;

    /** Trying each value as a number, a date and so on would take much of a command's time. */
    private static final Resolver ONLY_NULL = new Resolver() {
        @Override
        protected void addImplicitResolvers() {
            addImplicitResolver(Tag.NULL, NULL, "~nN\0");
            addImplicitResolver(Tag.NULL, EMPTY, null);
        }
    };

    private final Upload file;
    private final @Nullable Fence fence;
    private int values;

    private Yaml(Upload file, @Nullable Fence fence) {
        this.file = file;
        this.fence = fence;
    }

    public static Tree read(Upload file) {
        return read(file, null);
    }

    public static Tree read(Upload file, @Nullable Fence fence) {
        BadInput.unless(
                file.bytes().length <= MOST_BYTES, file.name() + " is larger than the limit of 2 MiB for YAML.");
        return new Yaml(file, fence).read();
    }

    private Tree read() {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MOST_NESTING);
        // What aliases unfold to is counted below, so their number need not be.
        options.setMaxAliasesForCollections(MOST_VALUES);
        try {
            Node root = new Composer(new ParserImpl(new StreamReader(file.text()), options), ONLY_NULL, options)
                    .getSingleNode();
            return root == null ? new Tree.Text(origin(null), "") : tree(root, 0);
        } catch (MarkedYAMLException e) {
            String problem =
                    e.getProblem().contains("\\t(TAB)") ? "a tab is used for indenting; use spaces" : e.getProblem();
            throw origin(e.getProblemMark()).mistake("this is not valid YAML: " + problem + ".");
        } catch (YAMLException e) {
            throw new BadInput(file.name() + " is not YAML that can be read: " + e.getMessage() + ".");
        }
    }

    private Tree tree(Node node, int depth) {
        BadInput.unless(
                ++values <= MOST_VALUES && depth <= MOST_NESTING,
                file.name() + ": its aliases unfold past the limit of 500,000 values or 30 levels.");
        Tree.Origin origin = origin(node.getStartMark());
        if (node instanceof SequenceNode list) {
            return new Tree.Items(
                    origin,
                    list.getValue().stream().map(item -> tree(item, depth + 1)).toList());
        }
        if (!(node instanceof MappingNode map)) {
            return new Tree.Text(origin, node.getTag().equals(Tag.NULL) ? "" : ((ScalarNode) node).getValue());
        }
        Map<String, Tree> fields = new LinkedHashMap<>();
        Map<String, Tree> merged = new LinkedHashMap<>();
        for (NodeTuple entry : map.getValue()) {
            Tree key = tree(entry.getKeyNode(), depth + 1);
            Tree value = tree(entry.getValueNode(), depth + 1);
            if (!(key instanceof Tree.Text name)) {
                throw key.mistake("a key must be plain text. Put text with braces in quotes.");
            }
            if (name.text().equals("<<") && value instanceof Tree.Fields inherited) {
                merged.putAll(inherited.fields());
            } else if (fields.put(name.text(), placed(value, key.origin())) != null) {
                throw key.mistake("\"" + name.text() + "\" is given twice.");
            }
        }
        merged.forEach(fields::putIfAbsent);
        return new Tree.Fields(origin, fields);
    }

    // A block begins on the line after its key, and the key is what a person looks for.
    private static Tree placed(Tree value, Tree.Origin key) {
        if (value instanceof Tree.Fields map) {
            return new Tree.Fields(key, map.fields());
        }
        return value instanceof Tree.Items list ? new Tree.Items(key, list.items()) : value;
    }

    private Tree.Origin origin(@Nullable Mark mark) {
        int line = mark == null ? 1 : mark.getLine() + 1;
        return new Tree.Origin(
                file.name() + ", line " + line, file.folder(), fence, new Tree.Origin.Line(file.name(), line));
    }
}
