"""The values that every limit state of a bonded group starts from."""

from dataclasses import dataclass

from checks.model.anchorage import ConcreteMember
from checks.model.bonded_anchors import BondedGroup, BondedOptions, ProductSize
from checks.standards import abece005


@dataclass(frozen=True)
class Design:
    anchors: BondedGroup
    concrete: ConcreteMember
    options: BondedOptions

    @property
    def d(self) -> float:
        return self.anchors.diameter_mm

    @property
    def hef(self) -> float:
        return self.anchors.embedment_mm

    @property
    def fcube(self) -> float:
        return abece005.cube_strength(self.concrete.fck_MPa)

    @property
    def size(self) -> ProductSize:
        """The product's data for these anchors; empty if there is none."""
        found = self.options.product.size_for(self.anchors) if self.options.product else None
        return found or ProductSize(diameter_mm=self.d, embedment_mm=self.hef)

    @property
    def gamma(self) -> float:
        """γMc in tension."""
        return abece005.GAMMA_C * (self.options.product.installation_factor if self.options.product else 1.4)

    @property
    def bond(self) -> tuple[float, float] | None:
        """τRk in this concrete, and scr,Np. None if the product's data lacks either."""
        product, size = self.options.product, self.size
        tau = size.bond_cracked_MPa if self.options.cracked else size.bond_uncracked_MPa
        if not (product and tau and size.bond_uncracked_MPa):
            return None
        reached = [each for each in product.class_factors if each.fck_MPa <= min(self.concrete.fck_MPa, 50)]
        factor = max(reached, key=lambda each: each.fck_MPa).factor if reached else 1
        return tau * factor, abece005.bond_spacing(self.d, self.hef, size.bond_uncracked_MPa)
