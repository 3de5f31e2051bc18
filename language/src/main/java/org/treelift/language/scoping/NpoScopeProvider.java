package org.treelift.language.scoping;

import com.google.inject.Inject;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.impl.MapBasedScope;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Symbol;

/** An index hides a declaration, and a declaration hides a row written in the model. Nothing crosses files. */
public class NpoScopeProvider extends AbstractNpoScopeProvider {
    @Inject
    private IResourceScopeCache cache;

    @Override
    public IScope getScope(EObject context, EReference reference) {
        Model model = EcoreUtil2.getContainerOfType(context, Model.class);
        if (model == null) {
            return IScope.NULLSCOPE;
        }
        IScope declared = cache.get(NpoScopeProvider.class, model.eResource(), () -> declared(model));
        // Completion asks from the enclosing construct, whose own indices count as well.
        Indexing own = context instanceof Indexing indexing ? indexing : Names.indexing(context);
        return scope(scope(declared, Names.binders(context)), own == null ? List.of() : own.getBinders());
    }

    private static IScope declared(Model model) {
        List<Entry> rows = Names.tables(model).stream()
                .flatMap(table -> table.getEntries().stream())
                .toList();
        return scope(scope(IScope.NULLSCOPE, rows), Names.declarations(model));
    }

    /** Of two symbols with one name, the first wins. */
    private static IScope scope(IScope outer, List<? extends Symbol> symbols) {
        List<IEObjectDescription> descriptions = symbols.stream()
                .filter(symbol -> symbol.getName() != null && !symbol.getName().isEmpty())
                .map(symbol -> EObjectDescription.create(QualifiedName.create(symbol.getName()), symbol))
                .toList();
        return MapBasedScope.createScope(outer, descriptions);
    }
}
