package org.treelift.language.ide;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.generator.IShouldGenerate;
import org.eclipse.xtext.resource.FileExtensionProvider;
import org.eclipse.xtext.resource.IDefaultResourceDescriptionStrategy;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.resource.impl.DefaultResourceDescriptionStrategy;
import org.eclipse.xtext.util.IAcceptor;
import org.eclipse.xtext.validation.IResourceValidator;
import org.jspecify.annotations.Nullable;

/** Where the language server departs from Xtext's defaults. */
public class NpoIdeModule extends AbstractNpoIdeModule {
    /** Xtext would otherwise build the LP after every edit. */
    public IShouldGenerate bindIShouldGenerate() {
        return (resource, cancelIndicator) -> false;
    }

    public Class<? extends IResourceValidator> bindIResourceValidator() {
        return SnapshotValidator.class;
    }

    /** The editor decides what is a model: a new buffer has no extension yet. */
    public FileExtensionProvider bindFileExtensionProvider() {
        return new FileExtensionProvider() {
            @Override
            public boolean isValid(@Nullable String extension) {
                return true;
            }
        };
    }

    /** Each model reads its imports itself, and the server has it checked again when one of them changes. */
    public IDefaultResourceDescriptionStrategy bindIDefaultResourceDescriptionStrategy() {
        return new DefaultResourceDescriptionStrategy() {
            @Override
            public boolean createEObjectDescriptions(EObject object, IAcceptor<IEObjectDescription> acceptor) {
                return false;
            }
        };
    }
}
