package org.treelift.format.npo;

import java.util.List;
import java.util.Map;
import org.treelift.power.AngleTerm;
import org.treelift.power.Arc;
import org.treelift.power.Cost;
import org.treelift.power.FiniteLimits;
import org.treelift.power.Mesh;
import org.treelift.power.PowerCase;
import org.treelift.power.PowerCase.Branch;
import org.treelift.power.PowerCase.Bus;
import org.treelift.power.PowerCase.Capability;
import org.treelift.power.PowerCase.DcLine;
import org.treelift.power.PowerCase.Generator;
import org.treelift.power.Windings;

/** Writes a case as a model with CSV files. */
public final class PowerModelWriter {
    private static final Map<String, String> HEADERS = Map.ofEntries(
            Map.entry("buses", "name,pd,qd,gs,bs,vmin,vmax"),
            Map.entry("branches", "from,to,r,x,b,rate,tap,shift,angmin,angmax"),
            Map.entry("generators", "name,bus,pmin,pmax,qmin,qmax"),
            Map.entry("costs", "name,generator,output,power,coefficient"),
            Map.entry("segments", "name,generator,output,x1,y1,x2,y2"),
            Map.entry("curves", "name,generator,p1,p2,qmin1,qmax1,qmin2,qmax2"),
            Map.entry("dclines", "name,source,sink,pmin,pmax,qminf,qmaxf,qmint,qmaxt,loss0,loss1"),
            Map.entry("dccosts", "name,line,power,coefficient"),
            Map.entry("dcsegments", "name,line,x1,y1,x2,y2"),
            Map.entry("pairs", "name,a,b"),
            Map.entry("triangles", "name,ab,ac,bc"),
            Map.entry("references", "name,pair,angle"),
            Map.entry("loops", "name,pair"),
            Map.entry("estimates", "name,loop,pair,count,middle,gain,tilt"),
            Map.entry("sectors", "name,pair,rank,low,high"),
            Map.entry("windings", "name,triangle"),
            Map.entry("conflicts", "name,pair"));

    private final Template template;

    private PowerModelWriter(Template template) {
        this.template = template;
    }

    /** The names of the CSV files start with {@code stem}. */
    public static Template.Written write(PowerCase given, String stem) {
        PowerCase grid = FiniteLimits.of(given);
        Template template = new Template("power-flow.template", grid.name(), stem, HEADERS);
        PowerModelWriter writer = new PowerModelWriter(template);
        writer.addElements(grid);
        Mesh mesh = new Mesh(grid);
        writer.addMesh(mesh);
        writer.addWindings(mesh, Windings.of(grid, mesh));
        template.fill("base", grid.base());
        return template.written();
    }

    private void addElements(PowerCase grid) {
        List.of("buses", "branches", "generators", "costs").forEach(template::table);
        for (Bus bus : grid.buses()) {
            template.row("buses", bus.number(), bus.pd(), bus.qd(), bus.gs(), bus.bs(), bus.vmin(), bus.vmax());
        }
        for (Branch e : grid.branches()) {
            template.row(
                    "branches",
                    e.from().number(),
                    e.to().number(),
                    e.r(),
                    e.x(),
                    e.b(),
                    e.rate(),
                    e.tap(),
                    e.shift(),
                    e.angmin(),
                    e.angmax());
        }
        List<String> labels = grid.generatorLabels();
        for (int k = 0; k < labels.size(); k++) {
            addGenerator(labels.get(k), grid.generators().get(k));
        }
        labels = grid.dcLineLabels();
        for (int k = 0; k < labels.size(); k++) {
            addDcLine(labels.get(k), grid.dcLines().get(k));
        }
    }

    private void addGenerator(String label, Generator g) {
        template.row("generators", label, g.bus().number(), g.pmin(), g.pmax(), g.qmin(), g.qmax());
        addCost("", label + "p", List.of(label, "p"), g.activeCost());
        addCost("", label + "q", List.of(label, "q"), g.reactiveCost());
        Capability c = g.capability();
        if (c != null) {
            template.row("curves", label, label, c.p1(), c.p2(), c.qmin1(), c.qmax1(), c.qmin2(), c.qmax2());
        }
    }

    private void addDcLine(String label, DcLine line) {
        template.row(
                "dclines",
                label,
                line.from().bus().number(),
                line.to().bus().number(),
                line.pmin(),
                line.pmax(),
                line.from().qmin(),
                line.from().qmax(),
                line.to().qmin(),
                line.to().qmax(),
                line.loss0(),
                line.loss1());
        addCost("dc", label + "/", List.of(label), line.cost());
    }

    /** {@code kind} starts the table's name, {@code name} each row's, and {@code owner} is the cells that say whose cost it is. */
    private void addCost(String kind, String name, List<String> owner, Cost cost) {
        if (cost instanceof Cost.Curve curve) {
            for (int power = 0; power < curve.coefficients().size(); power++) {
                template.row(
                        kind + "costs",
                        name + power,
                        owner,
                        power,
                        curve.coefficients().get(power));
            }
        } else if (cost instanceof Cost.Piecewise piecewise) {
            for (int k = 0; k < piecewise.segments().size(); k++) {
                Cost.Segment s = piecewise.segments().get(k);
                template.row(kind + "segments", name + (k + 1), owner, s.x1(), s.y1(), s.x2(), s.y2());
            }
        }
    }

    private void addMesh(Mesh mesh) {
        for (Mesh.Pair pair : mesh.pairs()) {
            template.row(
                    "pairs", pair.label(), pair.first().number(), pair.second().number());
            if (pair.first().reference() && pair.second().reference()) {
                template.row(
                        "references",
                        pair.label(),
                        pair.label(),
                        pair.first().angle() - pair.second().angle());
            }
        }
        for (Mesh.Triangle triangle : mesh.triangles()) {
            template.row(
                    "triangles",
                    triangle.label(),
                    triangle.ab().label(),
                    triangle.ac().label(),
                    triangle.bc().label());
        }
    }

    private void addWindings(Mesh mesh, Windings windings) {
        for (Windings.Loop loop : windings.loops()) {
            template.row("loops", loop.label(), loop.pair().label());
            template.table("estimates");
            int k = 0;
            for (Map.Entry<AngleTerm, Integer> entry : loop.sum().terms().entrySet()) {
                AngleTerm term = entry.getKey();
                template.row(
                        "estimates",
                        loop.label() + "/" + ++k,
                        loop.label(),
                        term.pair().label(),
                        entry.getValue(),
                        term.middle(),
                        term.gain(),
                        term.tilt());
            }
        }
        for (Mesh.Pair pair : mesh.pairs()) {
            List<Arc> sectors = windings.sectors(pair);
            for (int k = 0; k < sectors.size(); k++) {
                template.row(
                        "sectors",
                        pair.label() + "#" + (k + 1),
                        pair.label(),
                        k,
                        sectors.get(k).low(),
                        sectors.get(k).high());
            }
            if (windings.isContradictory(pair)) {
                template.row("conflicts", pair.label(), pair.label());
            }
        }
        mesh.triangles().stream()
                .filter(windings::canWind)
                .forEach(triangle -> template.row("windings", triangle.label(), triangle.label()));
    }
}
