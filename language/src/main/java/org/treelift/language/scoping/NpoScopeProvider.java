package org.treelift.language.scoping;

import com.google.common.base.Strings;
import com.google.inject.Inject;
import java.util.List;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.impl.MapBasedScope;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.UserFunction;

/**
 * An index hides a declaration, and a declaration hides a row written in the model. A file sees what it imports, and not
 * what imports it. Functions have a namespace of their own.
 */
public class NpoScopeProvider extends AbstractNpoScopeProvider {
    @Inject
    private IResourceScopeCache cache;

    @Override
    public IScope getScope(EObject context, EReference reference) {
        Model model = EcoreUtil2.getContainerOfType(context, Model.class);
        if (model == null) {
            return IScope.NULLSCOPE;
        }
        if (reference.equals(NpoPackage.Literals.CALL__FUNCTION)) {
            return cache.get(
                    UserFunction.class,
                    model.eResource(),
                    () -> scope(IScope.NULLSCOPE, Names.statements(model, UserFunction.class), UserFunction::getName));
        }
        IScope declared = cache.get(NpoScopeProvider.class, model.eResource(), () -> declared(model));
        if (mayNameObjective(context)) {
            declared = scope(declared, Names.statements(model, Objective.class));
        }
        // Completion asks from the enclosing construct, whose own indices count as well.
        Indexing own = context instanceof Indexing indexing ? indexing : Names.indexing(context);
        return scope(scope(declared, Names.binders(context)), own == null ? List.of() : own.getBinders());
    }

    /** Only an assertion sees the objective, which takes no index. */
    private static boolean mayNameObjective(EObject context) {
        return !NpoPackage.Literals.SUBSCRIPT__BASE.equals(context.eContainingFeature())
                && EcoreUtil2.getContainerOfType(context, Assertion.class) != null;
    }

    private static IScope declared(Model model) {
        List<Entry> rows = Names.tables(model).stream()
                .flatMap(table -> table.getEntries().stream())
                .toList();
        return scope(scope(IScope.NULLSCOPE, rows), Names.declarations(model));
    }

    private static IScope scope(IScope outer, List<? extends Symbol> symbols) {
        return scope(outer, symbols, Symbol::getName);
    }

    /** Of two with one name, the first wins. */
    private static <T extends EObject> IScope scope(IScope outer, List<? extends T> named, Function<T, String> naming) {
        List<IEObjectDescription> descriptions = named.stream()
                .filter(each -> !Strings.isNullOrEmpty(naming.apply(each)))
                .map(each -> EObjectDescription.create(QualifiedName.create(naming.apply(each)), each))
                .toList();
        return MapBasedScope.createScope(outer, descriptions);
    }
}
