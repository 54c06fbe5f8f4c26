/** A sparsifier that is built as its own jar and given to {@code tvd} with {@code --plugin}. */
package example;
