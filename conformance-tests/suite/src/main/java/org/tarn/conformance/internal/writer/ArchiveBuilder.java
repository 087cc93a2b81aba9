package org.tarn.conformance.internal.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.ValueBytes;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Values;

/**
 * Writes an archive unit by unit, with none of the library's container code. It adds the metadata
 * that the frames need.
 *
 * <p>{@link #lie} and {@link #edit} change the next field of a name, such as {@code
 * table.first_frame} or {@code tile.header.offset}, and leave the checksums right. A structure's
 * name alone stands for all its bytes, and {@code tile.after_crc} for a checksummed payload.
 */
public final class ArchiveBuilder {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Lies lies = new Lies();
  private final Blocks blocks = new Blocks(lies);
  private final Models models = new Models(blocks, lies);
  private final Index index = new Index(blocks, lies);
  private final Content content = new Content();
  private final ObjectNode catalog = CanonicalJson.object();
  private final Set<Channel> channels = new HashSet<>();
  private UnaryOperator<byte[]> fileEdit = UnaryOperator.identity();
  private int closedAt;
  private boolean modelsStayInReach;

  public ArchiveBuilder lie(String field, long value) {
    return lie(field, honest -> value);
  }

  public ArchiveBuilder lie(String field, LongUnaryOperator change) {
    lies.add(field, change);
    return damaged();
  }

  public ArchiveBuilder edit(String field, UnaryOperator<byte[]> edit) {
    lies.addEdit(field, edit);
    return damaged();
  }

  /** Changes the finished file. */
  public ArchiveBuilder editFile(UnaryOperator<byte[]> edit) {
    fileEdit = edit;
    return damaged();
  }

  /** Ends the file this many bytes into what is written next. */
  public ArchiveBuilder cutAfter(int bytes) {
    int length = blocks.size() + bytes;
    return editFile(file -> Arrays.copyOf(file, Objects.checkIndex(length, file.length)));
  }

  /** Marks the frames so far as the last that a reader may give. */
  public ArchiveBuilder damaged() {
    content.intactFrames = Math.min(content.intactFrames, content.frames.size());
    return this;
  }

  public ArchiveBuilder longVarints() {
    lies.longVarints = true;
    return this;
  }

  /** Lets frame tables name models that the table before them does not. */
  public ArchiveBuilder modelsStayInReach() {
    modelsStayInReach = true;
    return this;
  }

  /** Writes metadata with the keys of this object, and with the channels and units so far. */
  public ArchiveBuilder metadata(String keys) {
    content.metadata = parse(keys);
    return writeMetadata();
  }

  /** Writes any text as metadata. */
  public ArchiveBuilder metadataText(String text) {
    index.metadata =
        blocks.write(
            "metadata", new Fields(lies, "metadata").bytes("text", text.getBytes(UTF_8)).toBytes());
    return this;
  }

  public ArchiveBuilder set(FrameSet set) {
    describe(set);
    return undescribedSet(set);
  }

  public ArchiveBuilder set(List<Frame> frames) {
    return set(FrameSet.of(frames));
  }

  /** Writes metadata, unless the last already describes a set. */
  public ArchiveBuilder describe(FrameSet set) {
    ObjectNode before = catalog.deepCopy();
    if (!FrameTable.timeUnit(set.frames()).isEmpty()) {
      catalog.put("time_unit", FrameTable.timeUnit(set.frames()));
    }
    if (!FrameTable.cellUnit(set.frames()).isEmpty()) {
      catalog.put("cell_unit", FrameTable.cellUnit(set.frames()));
    }
    for (Frame frame : set.frames()) {
      for (Channel channel : frame.values().stream().map(Values::channel).toList()) {
        if (channels.add(channel)) {
          catalog
              .withArrayProperty("channels")
              .addObject()
              .put("name", channel.name())
              .setAll(CanonicalJson.describe(channel));
        }
      }
    }
    return catalog.equals(before) ? begin() : writeMetadata();
  }

  public ArchiveBuilder undescribedSet(FrameSet set) {
    Map<Channel, List<FrameSet.Run>> runs = set.encode();
    FrameTable table = new FrameTable(lies, models);
    index.addSet(table.write(blocks, content.frames.size(), set.frames(), runs), set.frames());
    if (!modelsStayInReach) {
      models.keepOnly(table.references());
    }
    FrameTable.payloads(runs).forEach(content::record);
    content.frames.addAll(set.frames());
    return this;
  }

  /** Writes a block with a payload's model, whether or not a tile will need it. */
  public ArchiveBuilder model(Payload payload) {
    begin().models.write(payload);
    content.record(payload);
    return this;
  }

  public ArchiveBuilder topology(String document) {
    return topology(document, Integer.MAX_VALUE, "raw");
  }

  public ArchiveBuilder topology(String document, int pieceBytes, String codec) {
    index.topologyOffset = begin().blocks.size();
    content.topology = parse(document);
    return pieces("topology", "", document.getBytes(UTF_8), pieceBytes, codec);
  }

  public ArchiveBuilder attach(String name, byte[] bytes) {
    return attach(name, bytes, Integer.MAX_VALUE, "raw");
  }

  public ArchiveBuilder attach(String name, byte[] bytes, int pieceBytes, String codec) {
    index.addAttachment(name, bytes.length, begin().blocks.size());
    content.attachments.add(CanonicalJson.attachment(name, bytes.length, ValueBytes.crc32c(bytes)));
    return pieces("attachment", name, bytes, pieceBytes, codec);
  }

  /** Writes a block of any kind, with the fields named {@code block.header}. */
  public ArchiveBuilder block(int kind, int flags, byte[] payload) {
    begin().blocks.write("block", kind, flags, 0, payload, payload.length);
    return this;
  }

  /** Has the contents list a kind as essential. */
  public ArchiveBuilder listEssential(int kind) {
    index.essentialKinds.add(kind);
    return this;
  }

  /** Moves the last entries of the index's root into a page. */
  public ArchiveBuilder page(int entries) {
    index.page(entries).run();
    return this;
  }

  /** Writes a page that the index does not reach. */
  public ArchiveBuilder strayPage(int entries) {
    index.page(entries);
    return this;
  }

  public ArchiveBuilder reverseIndex() {
    index.reverse();
    return damaged();
  }

  public ArchiveBuilder dropFromIndex() {
    index.forgetLast();
    return this;
  }

  public ArchiveBuilder contentsWithoutFooter() {
    begin().index.contents();
    return this;
  }

  public ArchiveBuilder close() {
    index.footer(begin().index.contents());
    closedAt = blocks.size();
    return this;
  }

  public Content content() {
    content.closed = closedAt == blocks.size();
    return content;
  }

  public byte[] toBytes() {
    lies.requireAllTold();
    return fileEdit.apply(blocks.toBytes());
  }

  private ArchiveBuilder begin() {
    return blocks.size() == Blocks.SIGNATURE.length ? writeMetadata() : this;
  }

  private ArchiveBuilder writeMetadata() {
    ObjectNode document = content.metadata.deepCopy();
    return metadataText(document.setAll(catalog).toString());
  }

  private ArchiveBuilder pieces(
      String kind, String name, byte[] whole, int pieceBytes, String codec) {
    for (int position = 0, piece = 1; piece == 1 || position < whole.length; piece++) {
      int length = Math.min(pieceBytes, whole.length - position);
      Fields out = new Fields(lies, "piece" + piece).string("name", name);
      out.varint("size", whole.length).varint("position", position);
      int codecId = 0;
      if (length > 0) {
        Tile tile = Runs.bytes(Arrays.copyOfRange(whole, position, position + length));
        Payload payload =
            codec.equals("raw") ? Payload.raw(tile) : Payload.encode(codec, tile).get(0);
        content.record(payload);
        codecId = payload.codec();
        out.bytes("data", payload.data());
      }
      blocks.write(kind, codecId, out.toBytes(), length);
      position += length;
    }
    return this;
  }

  private static JsonNode parse(String document) {
    try {
      return JSON.readTree(document);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
