"""Operations on triangle meshes that know nothing of ships."""
