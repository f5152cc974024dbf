// What the build puts in. This file is not part of the package.

declare const COURBE_VERSION: string;
