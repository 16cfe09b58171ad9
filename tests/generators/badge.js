// A component for the MDX fixtures to import.
export default function Badge() {
  return { html: "<mark></mark>" };
}
