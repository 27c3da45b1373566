package org.leafsink.plots;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leafsink.input.Tally;

/** The current plots with live trees, and counts of the rows that were left out on the way. */
public record Inventory(List<Plot> plots, Tally leftOut) {
  /** Returns each species' share of all trees' weight by FIA code, the commonest first. */
  public Map<Integer, Double> shares() {
    Map<Integer, Double> weights = new TreeMap<>();
    plots.forEach(
        plot -> plot.weights().forEach((spcd, weight) -> weights.merge(spcd, weight, Double::sum)));
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    Map<Integer, Double> shares = new LinkedHashMap<>();
    weights.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .forEach(entry -> shares.put(entry.getKey(), entry.getValue() / total));
    return shares;
  }

  /** Returns a compact form for saving; {@link #fromBytes} restores it exactly. */
  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(plots.size());
      for (Plot plot : plots) {
        byte[] id = plot.id().getBytes(UTF_8);
        out.writeInt(id.length);
        out.write(id);
        out.writeDouble(plot.lat());
        out.writeDouble(plot.lon());
        out.writeInt(plot.weights().size());
        for (Map.Entry<Integer, Double> species : plot.weights().entrySet()) {
          out.writeInt(species.getKey());
          out.writeDouble(species.getValue());
        }
      }
      for (Map.Entry<String, Double> count : leftOut.sums().entrySet()) {
        out.writeUTF(count.getKey());
        out.writeDouble(count.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Restores what {@link #toBytes} gave. */
  public static Inventory fromBytes(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      List<Plot> plots = new ArrayList<>();
      for (int i = in.readInt(); i > 0; i--) {
        String id = new String(in.readNBytes(in.readInt()), UTF_8);
        Plot plot = new Plot(id, in.readDouble(), in.readDouble(), new TreeMap<>());
        for (int species = in.readInt(); species > 0; species--) {
          plot.weights().put(in.readInt(), in.readDouble());
        }
        plots.add(plot);
      }
      Tally leftOut = new Tally();
      while (in.available() > 0) {
        leftOut.add(in.readUTF(), in.readDouble());
      }
      return new Inventory(plots, leftOut);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
